import type { Failure } from '../../core/check';
import type { PathKey } from '../../core/path';
import { printShape, type Shape } from '../../core/shape';
import { isPlainObject, isRecord, ownEntry, typeOf } from '../../core/value-type';
import { fromInput, isBlank } from './inputs';
import type { TypeSpec } from './spec';
import { parseShape, type Types } from './types';
import { DEEPEST_WALK, REFUSED } from './unknown';

export interface Coercion {
  readonly types: Types;
  /** Called for each part of the value that GraphQL would refuse. */
  readonly refuse?: (path: PathKey[], failure: Failure) => void;
  readonly fromInputs?: boolean;
  readonly transforms?: boolean;
  /** Gives what to send instead of what the server gets: without defaults, and with custom scalars as they are. */
  readonly isForSending?: boolean;
}

function refuse(coercion: Coercion, path: PathKey[], failure: Failure): unknown {
  coercion.refuse?.(path, failure);
  return REFUSED;
}

/** What JSON would make of the value. A number field that is empty holds NaN, which is sent as null. */
function onWire(value: unknown): unknown {
  const sent = isRecord(value) && typeof value.toJSON === 'function' ? (value.toJSON as () => unknown)() : value;
  return sent === undefined || (typeof sent === 'number' && !Number.isFinite(sent)) ? null : sent;
}

/** `onWire` at any depth of a custom scalar. An instance such as a `File` is kept, since it may not be sent as JSON. */
function wholeOnWire(value: unknown, depth: number): unknown {
  const sent = onWire(value);
  if (depth > DEEPEST_WALK) return sent;
  if (Array.isArray(sent)) return Array.from(sent, (one) => wholeOnWire(one, depth + 1));
  if (!isPlainObject(sent)) return sent;
  return Object.fromEntries(
    Object.entries(sent).flatMap(([key, one]) => (one === undefined ? [] : [[key, wholeOnWire(one, depth + 1)]])),
  );
}

function coerceFields(
  object: Record<string, unknown>,
  { fields = {}, oneOf }: TypeSpec,
  path: PathKey[],
  coercion: Coercion,
): object | undefined {
  const { types, fromInputs } = coercion;
  const sent = new Map<string, unknown>();
  const unknown: string[] = [];
  const entries = Object.entries(object);
  for (const [name, raw] of entries) {
    const field = ownEntry(fields, name);
    const shape = fromInputs && field && parseShape(field.type, types);
    const given = shape ? fromInput(raw, shape, types) : raw;
    if (given === undefined || (fromInputs && !shape)) continue;
    // Skip the `@oneOf` fields that were not chosen, whose controls are blank. A lone false or [] counts as chosen.
    if (shape && oneOf && (onWire(given) === null || (entries.length > 1 && isBlank(given, shape, types)))) continue;
    if (field) sent.set(name, given);
    else unknown.push(name);
  }
  if (oneOf && unknown.length === 0 && sent.size !== 1) return undefined;
  const coerced = Object.entries(fields).flatMap(([name, field]): [string, unknown][] => {
    const [at, isSent] = [[...path, name], sent.has(name)];
    const shape = parseShape(field.type + (oneOf && isSent ? '!' : ''), types);
    if (!isSent && coercion.isForSending) return [];
    if (!isSent && field.default === undefined)
      return shape.nonNull ? [[name, refuse(coercion, at, { code: 'MISSING_FIELD' })]] : [];
    const value = isSent
      ? coerce(sent.get(name), shape, at, coercion)
      : coerce(field.default, shape, at, { ...coercion, fromInputs: false });
    return [[name, coercion.transforms && field.transform ? field.transform(value, shape) : value]];
  });
  for (const name of unknown) refuse(coercion, [...path, name], { code: 'NO_SUCH_FIELD' });
  return Object.fromEntries(coerced);
}

/** Coerces a non-null value to its type. Undefined if it does not fit. */
function fitted(raw: unknown, shape: Shape, path: PathKey[], coercion: Coercion): unknown {
  const value = onWire(raw);
  if (shape.kind === 'list')
    return Array.from(Array.isArray(value) ? value : [raw], (item: unknown, index) =>
      coerce(
        coercion.fromInputs ? fromInput(item, shape.of, coercion.types) : item,
        shape.of,
        [...path, index],
        coercion,
      ),
    );
  if (shape.kind === 'object')
    return isRecord(value)
      ? coerceFields(value, coercion.types.get(shape.name) as TypeSpec, path, coercion)
      : undefined;
  if (shape.kind === 'enum') return shape.values.find((name) => name === value);
  if (!shape.types) return coercion.isForSending ? raw : wholeOnWire(raw, path.length);
  if (shape.name === 'ID' && Number.isInteger(value)) return String(value as number);
  return typeOf(value) & shape.types && (shape.name !== 'Int' || value === ((value as number) | 0)) ? value : undefined;
}

/** Coerces a variable as GraphQL does. An invalid part becomes `REFUSED`, so that the rest can still be validated. */
export function coerce(raw: unknown, shape: Shape, path: PathKey[], coercion: Coercion): unknown {
  const value = onWire(raw);
  const isNull = value === null;
  if (value === REFUSED || (isNull ? !shape.nonNull : path.length > DEEPEST_WALK)) return value;
  const coerced = isNull ? undefined : fitted(raw, shape, path, coercion);
  if (coerced !== undefined) return coerced;
  if (shape.kind === 'enum' && !isNull) return refuse(coercion, path, { code: 'NO_SUCH_CHOICE' });
  const type = printShape({ ...shape, nonNull: isNull });
  const variant = type === 'Int' && Number.isInteger(value) ? 'digits' : undefined;
  return refuse(coercion, path, { code: 'INVALID_TYPE', variant, params: { type: [type] } });
}

/**
 * Coerces an input object, a field's arguments or an operation's variables. Undefined if the whole value is refused.
 */
export function coerceObject(value: unknown, name: string, coercion: Coercion): Record<PathKey, unknown> | undefined {
  const values = coerce(value, { kind: 'object', name, nonNull: true }, [], coercion);
  return values === REFUSED ? undefined : (values as Record<PathKey, unknown>);
}
