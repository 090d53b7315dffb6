// Which classes a class's properties hold, as far as that is known without a schema.
import { loadClassTransformer, typeRecordOf } from '../../decorators/class-transformer';
import { decoratedClasses, decoratorsInLineage } from '../../decorators/applied';
import { lineageOf, type Class } from '../../decorators/classes';
import { byClass } from '../class-validator/class-rules';
import { asClass, classOfType } from '../class-validator/class-transformer';
import { propertiesOf } from '../class-validator/entries';
import { requireClassValidator } from '../../decorators/optional-peers';
import { recordsOf } from './internals';
import { copyDecorators } from './mapped-types';

/** Our decorators on a class, with those that a mapped type takes from its originals. */
export function ourDecoratorsOf(target: Class): ReturnType<typeof decoratorsInLineage> {
  if (decoratedClasses().length > 0) lineageOf(target).forEach(copyDecorators);
  return decoratorsInLineage(target);
}

export function typedProperties(target: Class): string[] {
  return lineageOf(target).flatMap((one) => [
    ...(loadClassTransformer()?.storage._typeMetadatas.get(one)?.keys() ?? []),
  ]);
}

/** The classes among which the discriminator of `@Type` chooses. */
export function subtypesAt(target: Class, name: string): Class[] {
  return typeRecordOf(target, name)?.options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
}

/** By property: the class that `@Type` names, or else `@Field`, or else the one that TypeScript reflects. */
export const declaredClassesOf = byClass((target): ReadonlyMap<string, Class> => {
  const lineage = lineageOf(target);
  const fields = new Map(
    lineage.flatMap((one) =>
      recordsOf(one)
        .fields.getAll()
        .map((field) => [field.name, field]),
    ),
  );
  const names = new Set([
    ...fields.keys(),
    ...(requireClassValidator() ? propertiesOf(target).map(({ name }) => name) : []),
    ...typedProperties(target),
    ...decoratorsInLineage(target).flatMap(({ member }) => member ?? []),
  ]);
  return new Map(
    [...names].flatMap((name) => {
      const held =
        classOfType(target, name) ??
        (subtypesAt(target, name).length > 0 ? asClass(typeRecordOf(target, name)?.typeFunction?.()) : undefined) ??
        asClass(fields.get(name)?.typeFn()) ??
        asClass(Reflect.getMetadata('design:type', target.prototype as object, name));
      return held ? [[name, held] as const] : [];
    }),
  );
});

export function classesHeldBy(target: Class): Class[] {
  return [
    ...declaredClassesOf(target).values(),
    ...typedProperties(target).flatMap((name) => subtypesAt(target, name)),
  ];
}

/** Gives a test of whether a class has rules of one kind, or leads to a class that has. */
function leadingTo(hasRules: (target: Class) => boolean): (start: Class) => boolean {
  const known = new WeakMap<Class, boolean>();
  return (start) => {
    const reached = new Set([start]);
    for (const target of reached) {
      if (known.get(target) ?? hasRules(target)) return known.set(start, true).has(start);
      if (!known.has(target)) for (const held of classesHeldBy(target)) reached.add(held);
    }
    for (const target of reached) known.set(target, false);
    return false;
  };
}

export const leadsToEntries = leadingTo((target) => propertiesOf(target).length > 0);
export const leadsToOurRules = leadingTo((target) => ourDecoratorsOf(target).length > 0);

/** The declared classes of the properties that lead to rules, also in a class that a discriminator chooses. */
export function propertiesLeadingTo(leadsTo: (start: Class) => boolean, target: Class): Map<string, Class> {
  return new Map(
    [...declaredClassesOf(target)].filter(([name, held]) => [held, ...subtypesAt(target, name)].some(leadsTo)),
  );
}
