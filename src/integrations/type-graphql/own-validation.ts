// type-graphql calls class-validator itself. With `rulesFrom` we do that in its place, by the same settings.
import { isDeepStrictEqual } from 'node:util';
import type { BuildSchemaOptions } from 'type-graphql';
import type { Selection } from '../../core/groups';
import { coordinateOf } from '../../core/model';
import type { Problem } from '../../core/problem';
import { isRecord } from '../../core/value-type';
import type { ResolvedField } from '../../decorators/argument-declarations';
import { decoratorsInLineage } from '../../decorators/applied';
import type { Class } from '../../decorators/classes';
import type { ClassMetadata, Parameter } from '../../decorators/metadata';
import type { SchemaClasses } from '../../decorators/read-decorators';
import type { ValidationOptions } from '../../graphql/options';

type Settings = Record<string, unknown>;

/** These change nothing that a client can notice here. */
const WITHOUT_EFFECT = ['forbidUnknownValues', 'validationError', 'enableDebugMessages'];

function settingsOf(validate: unknown): Settings {
  return isRecord(validate) ? validate : {};
}

function parametersOf({ fields }: SchemaClasses): Parameter[] {
  return [...fields.values()].flatMap(({ parameters }) => parameters);
}

/** What type-graphql passes to class-validator, if it calls it for any argument. */
function validatorOptionsOf(validate: unknown, classes: SchemaClasses): Settings | undefined {
  if (!validate && !parametersOf(classes).some((parameter) => parameter.validate)) return undefined;
  const settings = settingsOf(validate);
  return { ...settings, skipMissingProperties: settings.skipMissingProperties !== false };
}

/** Only `whitelist` leaves type-graphql's own pass something to do: it removes properties. */
export function needsOwnPass({ validate }: BuildSchemaOptions): boolean {
  return Boolean(settingsOf(validate).whitelist);
}

function reachesOurRules(parameter: Parameter, metadata: ClassMetadata, { mappings = [] }: ValidationOptions): boolean {
  const argsClass = parameter.getArgsClass?.();
  const reached = new Set<Class>([
    ...metadata.inputClassesOf(metadata.argumentsOf([parameter])).values(),
    ...(argsClass ? [argsClass] : []),
  ]);
  for (const target of reached)
    for (const nested of metadata.inputClassesOf(metadata.fieldsOf(target)).values()) reached.add(nested);
  const isMapped = (target: Class): boolean => mappings.some((mapping) => metadata.typeNameOf(target) in mapping);
  return (
    decoratorsInLineage(parameter.target).some(({ member }) => member === parameter.methodName) ||
    [...reached].some((target) => decoratorsInLineage(target).length > 0 || isMapped(target))
  );
}

function selectionOf({ validate }: Parameter): Selection | undefined {
  const { groups } = settingsOf(validate);
  if (validate === false) return { skip: true };
  return Array.isArray(groups) && groups.length > 0 ? { groups: groups as string[] } : undefined;
}

/** The schema's classes, with the option `validate` of the schema and of each argument taken into account. */
export function withOwnValidation(
  classes: SchemaClasses,
  options: BuildSchemaOptions & ValidationOptions,
): SchemaClasses {
  const { metadata, inputs } = classes;
  const validatorOptions = validatorOptionsOf(options.validate, classes);
  const problems: Problem[] = [];
  const isOwnSetting = ([name, value]: [string, unknown]): boolean =>
    name !== 'groups' && !WITHOUT_EFFECT.includes(name) && !isDeepStrictEqual(value, validatorOptions?.[name] ?? false);

  const select = (parameter: Parameter, fieldName: string): Parameter => {
    const coordinate = coordinateOf(fieldName, parameter.argument?.name);
    for (const [name] of Object.entries(settingsOf(parameter.validate)).filter(isOwnSetting))
      problems.push({
        coordinate,
        cause: `Its option validate sets "${name}", which rulesFrom cannot do for a single argument.`,
        mend: "Move it to the schema's validate, or say the same with @IsOptional and groups.",
      });
    const selection = selectionOf(parameter);
    const holdsClass = parameter.getArgsClass ?? metadata.inputClassesOf(metadata.argumentsOf([parameter])).size > 0;
    if (!selection || !holdsClass) return parameter;
    if (reachesOurRules(parameter, metadata, options))
      problems.push({
        coordinate,
        cause: "Its option validate chooses among class-validator's rules, but the argument has other rules too.",
        mend: `Replace the option by @Validate({ ${selection.skip ? 'skip: true' : 'groups'} }), which chooses among all of them.`,
      });
    return { ...parameter, selection };
  };
  const fields = new Map<string, ResolvedField>();
  for (const [name, field] of classes.fields)
    fields.set(name, { ...field, parameters: field.parameters.map((parameter) => select(parameter, name)) });
  return { metadata, inputs, classes: classes.classes, fields, problems, validatorOptions, makesInstances: true };
}
