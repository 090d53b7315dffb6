// Converts values as GraphQL parsed them into the values that rules check.
import type { Receives } from '../core/definition';
import { Meaning, UNKNOWN_MEANING } from '../core/meaning';
import { innermostShape, isFreeForm, typesOfShape } from '../core/shape';
import { synchronous } from '../core/synchronous';
import { BIGINT, DATE, isDate, isObject, isRecord, NUMBER, STRING, typeOf, type TypeSet } from '../core/value-type';
import { isNumeral } from './decimal';
import { Aliases, DateText, Id, Interpreted, Numeral, withoutInterpretation } from './interpreted';

export type Reader = (parsed: unknown) => unknown;

export function jsonOf(object: object): unknown {
  const { toJSON } = object as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(object) : undefined;
}

function asNumeral(value: unknown): unknown {
  return typeof value === 'string' && isNumeral(value) ? new Numeral(value) : value;
}

/** Unwraps an object that stands for one text or number, such as a `URL` or a decimal.js. Anything else stays. */
export function unwrap(value: unknown): unknown {
  if (!isObject(value) || isDate(value) || value instanceof Interpreted) return value;
  const json = jsonOf(value);
  return json === undefined || typeof json === 'object' ? value : asNumeral(json);
}

function readScalar(parsed: unknown, { read }: Meaning): unknown {
  if (!read || parsed === null || parsed === undefined) return unwrap(parsed);
  const value = synchronous(read(parsed), 'A `read` in the option `scalars`');
  // Null passes most rules, so a reader that returns nothing would switch them off.
  if (value === null || value === undefined)
    throw new TypeError('A `read` in the option `scalars` must return text, a number, a boolean, a Date or data.');
  return asNumeral(unwrap(value));
}

function namesOf(parsed: unknown, { shape }: Meaning): readonly string[] | undefined {
  return shape?.kind === 'enum' ? shape.names?.get(parsed) : undefined;
}

function withEnumNames(parsed: unknown, meaning: Meaning): unknown {
  if (meaning.shape?.kind === 'list' && Array.isArray(parsed))
    return parsed.map((element) => withEnumNames(element, meaning.element));
  return namesOf(parsed, meaning)?.[0] ?? parsed;
}

/** The text, number, boolean or `Date` that a value stands for. A list or other data stays as it is. */
export function primitiveOf(parsed: unknown, meaning: Meaning): unknown {
  return namesOf(parsed, meaning)?.[0] ?? withoutInterpretation(readScalar(parsed, meaning));
}

/** `comparable` for a single value, which does not look inside lists and objects. */
export function interpret(parsed: unknown, meaning: Meaning): unknown {
  const names = namesOf(parsed, meaning);
  if (names) return names.length > 1 ? new Aliases(names) : names[0];
  const { shape, notation } = meaning;
  const value = readScalar(parsed, meaning);
  const text = withoutInterpretation(value);
  if (typeof text !== 'string') return value;
  if (notation?.kind === 'decimal') return asNumeral(text);
  const reading = (notation?.read ?? notation?.readInstant)?.(text);
  if (reading && !(notation?.isConditional && Number.isNaN(reading.time)))
    return new DateText(text, reading, notation?.read);
  return shape?.kind === 'scalar' && shape.name === 'ID' ? new Id(text) : value;
}

/** Converts a value, at any depth, into what `equal`, `order` and `Keys` take, by its type and notation. */
export function comparable(parsed: unknown, meaning: Meaning): unknown {
  const { shape, notation } = meaning;
  if (Array.isArray(parsed) && (shape ? shape.kind === 'list' : notation))
    return parsed.map((element) => (shape ? comparable : interpret)(element, meaning.element));
  if (shape?.kind !== 'object' || !isRecord(parsed)) return interpret(parsed, meaning);
  const fields = Object.entries(parsed).map(([name, field]) => [name, comparable(field, meaning.field(name))]);
  return Object.fromEntries(fields);
}

/** Whether primitives at this position need `interpret` before they are compared, as IDs and decimal text do. */
export function changesPrimitives({ shape, notation, read }: Meaning): boolean {
  if (read ?? (notation?.kind === 'decimal' || (notation?.read ?? notation?.readInstant))) return true;
  return shape?.kind === 'enum' ? shape.names !== undefined : shape?.kind === 'scalar' && shape.name === 'ID';
}

/** The conversion from a parsed value to what a rule `receives`. Undefined if none is needed. */
export function readerOf(meaning: Meaning, receives: Receives = 'enumNames'): Reader | undefined {
  const { shape } = meaning;
  const innermost = shape && innermostShape(shape);
  const hasNames = innermost?.kind === 'enum' && innermost.names !== undefined;
  if (receives === 'enumNames' && hasNames) return (parsed) => withEnumNames(parsed, meaning);
  if (receives === 'primitive' && shape?.kind !== 'list' && (hasNames || isFreeForm(shape)))
    return (parsed) => primitiveOf(parsed, meaning);
  const hasParts = shape?.kind === 'list' || shape?.kind === 'object';
  if (receives === 'comparable' && (hasParts || isFreeForm(shape) || changesPrimitives(meaning)))
    return (parsed) => comparable(parsed, meaning);
  return undefined;
}

/** The types of what a value stands for. Decimal text from an object is both text and a number. */
export function typesWhenRead(parsed: unknown, meaning: Meaning): TypeSet {
  const value = readScalar(parsed, meaning);
  return value instanceof Numeral ? STRING | NUMBER : typeOf(value);
}

/** The types that the values at a position can be compared with. */
export function comparableTypes({ shape, notation }: Meaning, purpose: 'equality' | 'order'): TypeSet {
  const types = typesOfShape(shape);
  const isId = purpose === 'equality' && shape?.kind === 'scalar' && shape.name === 'ID';
  const isNumeric = types & (NUMBER | BIGINT) || isId || (types & STRING && notation?.kind === 'decimal');
  return isNumeric ? types | NUMBER | BIGINT : types;
}

/** Whether values of these two type sets can be compared. An empty set stands for null, which compares with all. */
export function canMeet(one: TypeSet, other: TypeSet): boolean {
  return !one || !other || (one & other) !== 0 || !!(one & DATE && other & STRING) || !!(one & STRING && other & DATE);
}

/** All numbers compare with each other, so they count as one type. */
export function typesOfConstant(value: unknown): TypeSet {
  const types = value === null || value === undefined ? 0 : typesWhenRead(value, UNKNOWN_MEANING);
  return types & (NUMBER | BIGINT) ? types | NUMBER | BIGINT : types;
}

/** The case keys that a value matches: its text, or all the names of an enum value. None for a list or an object. */
export function textsOf(parsed: unknown, meaning: Meaning): readonly string[] {
  const value = primitiveOf(parsed, meaning);
  return namesOf(parsed, meaning) ?? (typeof value === 'object' ? [] : [String(value as string)]);
}

/** The reader for values that are compared only with others of the same field, so that an `ID` may stay text. */
export function keyReaderOf(meaning: Meaning): Reader | undefined {
  const { shape, notation, read } = meaning;
  return shape?.kind === 'scalar' && shape.name === 'ID' && !notation && !read
    ? undefined
    : readerOf(meaning, 'comparable');
}

/** Reads a rule's constant. An object goes through the scalar's `read`, as the field's parsed values do. */
export function constantFor(written: unknown, meaning: Meaning): unknown {
  if (meaning.shape?.kind === 'list')
    return Array.isArray(written)
      ? written.map((part) => constantFor(part, meaning.element))
      : constantFor(written, meaning.element);
  return meaning.read && isRecord(written) && !isDate(written) ? interpret(written, meaning) : written;
}
