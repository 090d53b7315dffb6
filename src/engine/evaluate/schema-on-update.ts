// Gives a Standard Schema on a type with `stored` the merged object as a client would send it for a new record.
import type { Failure } from '../../core/check';
import type { Model } from '../../core/model';
import { readPath, type Path } from '../../core/path';
import { isPromiseLike, listOf } from '../../core/value-type';
import type { CheckPlan } from '../plan/plan';
import type { CheckCaller } from './deferred-check';

/** Copies what lies on the way. A merged object keeps its prototype, which guards the fields that the record lacks. */
function without(object: object, [key, ...deeper]: Path): object {
  const copy = Array.isArray(object)
    ? [...(object as unknown[])]
    : Object.assign(Object.create(Object.getPrototypeOf(object) as object | null) as object, object);
  if (deeper.length === 0) Reflect.deleteProperty(copy, key as string);
  else Reflect.set(copy, key as string, without(Reflect.get(object, key as string) as object, deeper));
  return copy;
}

/** A schema that `rulesOf` has copied knows only its own type's fields, and not the key, for example. */
function unknownFields({ rule, context: { type } }: CheckPlan, model: Model): Path[] {
  if (!type || type.lineage.includes(rule.owner)) return [];
  const lenders = model.lendersOf(type.name).map((one) => model.type(one.type));
  const known = lenders.find(({ lineage }) => lineage.includes(rule.owner))?.shapes;
  return type.fields.flatMap(({ name }) => (known?.has(name) === false ? [[name]] : []));
}

/** A database has null for a field that was left out. So a stored null that the schema refuses is tried as absent. */
export function schemaCallOnUpdate(call: CheckCaller['call'], plan: CheckPlan, model: Model): CheckCaller['call'] {
  const unknown = unknownFields(plan, model);
  return (merged, owner, tools) => {
    const given = unknown.reduce(without, merged as object);
    const isStoredNull = (path: Path): boolean =>
      typeof path.at(-1) === 'string' &&
      readPath(given, path) === null &&
      readPath(owner.sent, path.slice(0, 1)) === undefined;
    const retry = (found: unknown): unknown => {
      const nulls = listOf((found ?? []) as Failure[])
        .map(({ path = [] }) => path as Path)
        .filter(isStoredNull);
      return nulls.length > 0 ? call(nulls.reduce(without, given), owner, tools) : found;
    };
    const found = call(given, owner, tools);
    return isPromiseLike(found) ? found.then(retry) : retry(found);
  };
}
