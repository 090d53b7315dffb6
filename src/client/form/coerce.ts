import type { Failure } from '../../core/check';
import type { PathKey } from '../../core/path';
import { printShape, type Shape } from '../../core/shape';
import { isPlainObject, isRecord, ownEntry, typeOf } from '../../core/value-type';
import { DEEPEST_WALK, REFUSED } from './refused';
import type { TypeSpec } from './spec';
import { parseShape, type Types } from './types';

export interface Coercion {
  readonly types: Types;
  /** Gives `REFUSED`. */
  readonly refuse: (path: PathKey[], failure: Failure) => unknown;
}

/** What JSON would make of the value. A number field that is empty holds NaN, which is sent as null. */
function onWire(value: unknown): unknown {
  const sent = isRecord(value) && typeof value.toJSON === 'function' ? (value.toJSON as () => unknown)() : value;
  return sent === undefined || (typeof sent === 'number' && !Number.isFinite(sent)) ? null : sent;
}

/** The same for all that is inside a custom scalar. An instance such as a `File` may not go as JSON, and stays. */
function insideOnWire(sent: unknown, depth: number): unknown {
  if (depth > DEEPEST_WALK) return sent;
  const inner = (value: unknown): unknown => insideOnWire(onWire(value), depth + 1);
  if (Array.isArray(sent)) return Array.from(sent, inner);
  if (!isPlainObject(sent)) return sent;
  return Object.fromEntries(
    Object.entries(sent).flatMap(([key, value]) => (value === undefined ? [] : [[key, inner(value)]])),
  );
}

function coerceFields(
  object: Record<string, unknown>,
  { fields = {}, oneOf }: TypeSpec,
  path: PathKey[],
  coercion: Coercion,
): object | undefined {
  const sent = Object.keys(object).filter((name) => object[name] !== undefined);
  const unknown = sent.filter((name) => !ownEntry(fields, name));
  if (oneOf && unknown.length === 0 && sent.length !== 1) return undefined;
  const coerced = Object.entries(fields).flatMap(([name, field]): [string, unknown][] => {
    const isSent = sent.includes(name);
    const given = isSent ? object[name] : field.default;
    const shape = parseShape(field.type + (oneOf && isSent ? '!' : ''), coercion.types);
    if (given !== undefined) return [[name, coerce(given, shape, [...path, name], coercion)]];
    return shape.nonNull ? [[name, coercion.refuse([...path, name], { code: 'MISSING_FIELD' })]] : [];
  });
  for (const name of unknown) coercion.refuse([...path, name], { code: 'NO_SUCH_FIELD' });
  return Object.fromEntries(coerced);
}

/** Undefined if the value, which is not null, does not fit. */
function fitted(value: unknown, shape: Shape, path: PathKey[], coercion: Coercion): unknown {
  if (shape.kind === 'list') {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    return Array.from(items, (item, index) => coerce(item, shape.of, [...path, index], coercion));
  }
  if (shape.kind === 'object')
    return isRecord(value)
      ? coerceFields(value, coercion.types.get(shape.name) as TypeSpec, path, coercion)
      : undefined;
  if (shape.kind === 'enum') return shape.values.find((name) => name === value);
  if (!shape.types) return insideOnWire(value, path.length);
  if (shape.name === 'ID' && Number.isInteger(value)) return String(value as number);
  return typeOf(value) & shape.types && (shape.name !== 'Int' || value === ((value as number) | 0)) ? value : undefined;
}

/** Does what GraphQL does to a variable. A part that it refuses comes out as `REFUSED`, and the rest can be judged. */
export function coerce(raw: unknown, shape: Shape, path: PathKey[], coercion: Coercion): unknown {
  const value = onWire(raw);
  const isNull = value === null;
  if (value === REFUSED || (isNull ? !shape.nonNull : path.length > DEEPEST_WALK)) return value;
  const wrongType = { code: 'INVALID_TYPE', params: { type: [printShape({ ...shape, nonNull: isNull })] } };
  return (
    (isNull ? undefined : fitted(value, shape, path, coercion)) ??
    coercion.refuse(path, shape.kind === 'enum' && !isNull ? { code: 'NO_SUCH_CHOICE' } : wrongType)
  );
}
