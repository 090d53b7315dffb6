// Database clients give values in forms of their own: a `Date` for a day, text for a number, an integer for an ID.
import { UNKNOWN_MEANING, type Meaning } from '../core/meaning';
import type { Shape } from '../core/shape';
import { isDate, isObject, isPromiseLike, isRecord, readProperty, setOwn } from '../core/value-type';
import { isNumeral } from './decimal';
import { equal } from './equal';
import { NumberColumn, withoutInterpretation } from './interpreted';
import { comparable, unwrap } from './read';
import { startOfDay } from './time';

/** A number as a database prints it. Text such as `007` or `1e3` is a code. */
const PRINTED_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** A lookup may answer with a boolean, or with the rows that it found for the key. */
export function isRecordFound(answer: unknown): boolean {
  return answer !== null && answer !== false && !(Array.isArray(answer) && answer.length === 0);
}

const objectsFromRecords = /* @__PURE__ */ new WeakSet<object>();

/** Whether `asInput` has made this input object, so that all its values are stored ones. */
export function isFromRecord(object: unknown): boolean {
  return isObject(object) && objectsFromRecords.has(object);
}

/** The fields of an input object. */
export function fieldsOf({ source, typeName }: Meaning): ReadonlyMap<string, Meaning> {
  return (typeName === undefined ? undefined : source?.fieldMeanings(typeName)) ?? new Map();
}

/** `pg` gives a `date` column as midnight in the process's zone, and most other clients as midnight in UTC. */
function dayOf(date: Date): string {
  const isLocalMidnight = date.getHours() + date.getMinutes() + date.getSeconds() === 0;
  const isUtcMidnight = startOfDay(date.getTime()) === date.getTime();
  const day = new Date(date);
  if (isLocalMidnight && !isUtcMidnight) day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return day.toISOString().slice(0, 10);
}

function asText(value: unknown, { notation }: Meaning): unknown {
  if (isDate(value)) {
    // Rules compare a Date with text in any format, whereas ISO text would not be in the field's own.
    if (notation?.read ?? Number.isNaN(value.getTime())) return value;
    return notation?.isDay ? dayOf(value) : value.toISOString();
  }
  const inner = withoutInterpretation(unwrap(value));
  if (typeof inner === 'number' || typeof inner === 'bigint') return String(inner);
  return typeof inner === 'string' ? inner : value;
}

function asNumber(value: unknown): unknown {
  const inner = withoutInterpretation(unwrap(value));
  const isNumber =
    typeof inner === 'string' ? isNumeral(inner) : typeof inner === 'bigint' || typeof inner === 'number';
  return isNumber ? Number(inner) : value;
}

function asEnumValue(value: unknown, { names }: Shape & { kind: 'enum' }): unknown {
  if (!names || names.has(value)) return value;
  for (const [internal, own] of names) if (own.includes(value as string)) return internal;
  return value;
}

function attempt(convert: () => unknown): unknown {
  try {
    const result = convert();
    return Number.isNaN(result) ? undefined : (result ?? undefined);
  } catch {
    return undefined;
  }
}

/** A record holds what a resolver would return for the scalar, or else what a client would send. */
function asParsedScalar(value: unknown, { serialize, parse }: Shape & { kind: 'scalar' }): unknown {
  const sent = attempt(() => serialize?.(value));
  return (sent === undefined ? undefined : attempt(() => parse?.(sent))) ?? attempt(() => parse?.(value)) ?? value;
}

function asScalar(value: unknown, meaning: Meaning): unknown {
  const { shape, notation } = meaning;
  if (shape?.kind !== 'scalar') return notation?.isDay ? asText(value, meaning) : value;
  switch (shape.name) {
    case 'String':
    case 'ID':
      return typeof value === 'string' ? value : asText(value, meaning);
    case 'Int':
    case 'Float':
      return typeof value === 'number' ? value : asNumber(value);
    case 'Boolean':
      return value === 0 || value === 1 ? value === 1 : value;
    default:
      return asParsedScalar(value, shape);
  }
}

/** Related records may lead back to each other, so `made` keeps the objects that are converted already. */
function asInputObject(record: object, meaning: Meaning, made = new Map<object, object>()): object {
  const known = made.get(record);
  if (known) return known;
  const input: Record<string, unknown> = {};
  made.set(record, input);
  objectsFromRecords.add(input);
  for (const [name, field] of fieldsOf(meaning)) {
    const value = asInput(readProperty(record, name), field, made);
    if (value !== undefined) setOwn(input, name, value);
  }
  return input;
}

/**
 * A stored value as a resolver would get it, had a client sent it at this position. What does not fit stays as it is.
 */
export function asInput(value: unknown, meaning: Meaning, made?: Map<object, object>): unknown {
  const { shape } = meaning;
  if (value === null || value === undefined || isPromiseLike(value)) return value;
  if (shape?.kind === 'list')
    return Array.isArray(value) ? value.map((element) => asInput(element, meaning.element, made)) : value;
  if (shape?.kind === 'object') return isRecord(value) ? asInputObject(value, meaning, made) : value;
  return shape?.kind === 'enum' ? asEnumValue(value, shape) : asScalar(value, meaning);
}

/**
 * The type by which a record's property is read: that of the input field of the same name, or else the enum or day type
 * of the value that it is compared with.
 */
export function meaningOfColumn(field: Meaning, comparedWith: Meaning): Meaning {
  if (field.shape ?? field.notation) return field;
  const { innermost } = comparedWith;
  return innermost.notation?.isDay === true || innermost.shape?.kind === 'enum' ? innermost : UNKNOWN_MEANING;
}

/** A stored value as `equal` and `order` take it. */
export function comparableColumn(value: unknown, meaning: Meaning): unknown {
  const { shape } = meaning;
  if (Array.isArray(value) && shape?.kind !== 'scalar')
    return value.map((element) => comparableColumn(element, shape?.kind === 'list' ? meaning.element : meaning));
  if (!shape && !meaning.notation)
    return typeof value === 'string' && PRINTED_NUMBER.test(value) ? new NumberColumn(value) : value;
  const input = asInput(value, meaning);
  // As a Date, an instant equals each of its spellings.
  return isDate(value) && input === value.toJSON() ? value : comparable(input, meaning);
}

/** Whether a client has sent what is stored. Inside an input object, a field that is left out equals a stored null. */
export function equalsStored(sent: unknown, stored: unknown, meaning: Meaning): boolean {
  const { shape } = meaning;
  if (shape?.kind === 'list' && Array.isArray(sent) && Array.isArray(stored))
    return (
      sent.length === stored.length && sent.every((one, index) => equalsStored(one, stored[index], meaning.element))
    );
  if (shape?.kind === 'object' && isRecord(sent) && isRecord(stored))
    return [...fieldsOf(meaning)].every(([name, field]) =>
      equalsStored(readProperty(sent, name), readProperty(stored, name), field),
    );
  // An upload, which is parsed to a promise, is always new.
  if (isPromiseLike(sent)) return false;
  return sent === stored || equal(comparable(sent ?? null, meaning), comparableColumn(stored ?? null, meaning));
}
