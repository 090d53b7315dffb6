// `ValidationPipe({ whitelist: true })` knows only class-validator's decorators, and drops a field that has just ours.
import type { ApplicationConfig } from '@nestjs/core';
import type * as ClassValidator from 'class-validator';
import { decoratorsInLineage } from '../../decorators/applied';
import type { Class } from '../../decorators/classes';
import { requireClassValidator } from '../../decorators/optional-peers';
import type { SchemaClasses } from '../../decorators/read-decorators';

export function hasGlobalWhitelist(config: ApplicationConfig): boolean {
  return config
    .getGlobalPipes()
    .some((pipe) => (pipe as { validatorOptions?: ClassValidator.ValidatorOptions }).validatorOptions?.whitelist);
}

function classValidatorEntries(target: Class): { type: string; propertyName: string }[] {
  return requireClassValidator()?.getMetadataStorage().getTargetValidationMetadatas(target, '', false, false) ?? [];
}

/** The pipe sees the classes that handlers take, and below them what `@ValidateNested` leads to. */
function droppedFields({ metadata, fields }: SchemaClasses): string[] {
  const parameters = [...fields.values()].flatMap((field) => field.parameters);
  const reached = new Set(
    parameters.flatMap(
      ({ target, methodName, index }) =>
        (Reflect.getMetadata('design:paramtypes', target.prototype as object, methodName) as Class[] | undefined)?.[
          index
        ] ?? [],
    ),
  );
  const dropped = new Set<string>();
  for (const target of reached) {
    const entries = classValidatorEntries(target);
    const ours = decoratorsInLineage(target);
    for (const field of metadata.fieldsOf(target)) {
      const theirs = entries.filter(({ propertyName }) => propertyName === field.name);
      if (theirs.length === 0 && ours.some(({ member }) => member === field.name))
        dropped.add(`${metadata.typeNameOf(target)}.${field.name}`);
      if (theirs.some(({ type }) => type === 'nestedValidation'))
        for (const nested of metadata.inputClassesOf([field]).values()) reached.add(nested);
    }
  }
  return [...dropped];
}

export function whitelistWarnings(classes: SchemaClasses): string[] {
  const dropped = droppedFields(classes);
  if (dropped.length === 0) return [];
  return [
    `ValidationPipe's \`whitelist\` keeps these fields from your handlers, because they have no decorator of class-validator: ${dropped.join(', ')}. Add class-validator's @Allow() to each.`,
  ];
}
