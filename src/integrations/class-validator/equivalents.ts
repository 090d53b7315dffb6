// Our built-in rules for class-validator's common ones. They inform the tools and name the violation; the verdict on
// the server stays class-validator's.
import * as library from 'class-validator';
import { getNullableType, isEnumType, isListType, type GraphQLInputType } from 'graphql';
import { negative, positive, range } from '../../constraints/comparison';
import { choice, count } from '../../constraints/list';
import { notBlank } from '../../constraints/presence';
import { length, regex } from '../../constraints/text';
import type { Rule } from '../../core/definition';
import { ownEntry, type UserValue } from '../../core/value-type';
import { ownEntriesOf, type Entry } from './entries';

type Kind = 'string' | 'integer' | 'number' | 'boolean' | 'list' | 'enum' | 'other';

interface Equivalent {
  readonly decorator: (...args: UserValue[]) => PropertyDecorator;
  /** How many arguments come before the decorator's options. */
  readonly arity: number;
  /** The values for which the two agree. Default: all. */
  readonly kinds?: readonly Kind[];
  /** Absent if any value of those kinds passes. Undefined stands for no equivalent. */
  readonly rules?: (args: UserValue[], type: GraphQLInputType | undefined) => Rule[] | undefined;
}

const SCALAR_KINDS: Readonly<Record<string, Kind>> = {
  String: 'string',
  ID: 'string',
  Int: 'integer',
  Float: 'number',
  Boolean: 'boolean',
};

export function kindOf(type: GraphQLInputType): Kind {
  const inner = getNullableType(type);
  return isListType(inner) ? 'list' : isEnumType(inner) ? 'enum' : (SCALAR_KINDS[inner.name] ?? 'other');
}

const TEXT: Kind[] = ['string'];
const NUMBERS: Kind[] = ['integer', 'number'];
const LISTS: Kind[] = ['list'];
const CHOOSABLE: Kind[] = [...TEXT, ...NUMBERS, 'boolean', 'enum'];

function lengthRules(min?: number, max?: number): Rule[] {
  return [length({ min, max, countUnit: 'symbols' })];
}

function rangeRules(bounds: { min: number } | { max: number }): Rule[] | undefined {
  return Object.values(bounds).every(Number.isFinite) ? [range(bounds)] : undefined;
}

function patternRules([pattern, flags = '']: UserValue[]): Rule[] {
  const given = pattern instanceof RegExp ? pattern : { source: pattern as string, flags: String(flags) };
  return [regex({ pattern: given.source, flags: given.flags.replace(/[dg]/g, '') })];
}

/** class-validator compares with `===`, and sees an enum's values where our rules see its names. */
function choiceRules(values: unknown, type: GraphQLInputType | undefined, match: boolean): Rule[] | undefined {
  if (!Array.isArray(values)) return undefined;
  const inner = type && getNullableType(type);
  const fits = (value: unknown): boolean => {
    if (!inner) return ['string', 'number', 'boolean'].includes(typeof value);
    return kindOf(inner) === 'integer' ? Number.isInteger(value) : typeof value === kindOf(inner);
  };
  const choices = isEnumType(inner)
    ? inner.getValues().flatMap(({ name, value }) => (values.includes(value) ? name : []))
    : values.filter(fits);
  return choices.length > 0 ? [choice({ choices, match })] : undefined;
}

/** By the name that class-validator records. */
const EQUIVALENTS: Readonly<Record<string, Equivalent>> = {
  isLength: { decorator: library.Length, arity: 2, kinds: TEXT, rules: ([min, max]) => lengthRules(min, max) },
  minLength: { decorator: library.MinLength, arity: 1, kinds: TEXT, rules: ([min]) => lengthRules(min) },
  maxLength: { decorator: library.MaxLength, arity: 1, kinds: TEXT, rules: ([max]) => lengthRules(undefined, max) },
  matches: { decorator: library.Matches, arity: 2, kinds: TEXT, rules: patternRules },
  min: { decorator: library.Min, arity: 1, kinds: NUMBERS, rules: ([min]) => rangeRules({ min }) },
  max: { decorator: library.Max, arity: 1, kinds: NUMBERS, rules: ([max]) => rangeRules({ max }) },
  isPositive: { decorator: library.IsPositive, arity: 0, kinds: NUMBERS, rules: () => [positive()] },
  isNegative: { decorator: library.IsNegative, arity: 0, kinds: NUMBERS, rules: () => [negative()] },
  arrayMinSize: { decorator: library.ArrayMinSize, arity: 1, kinds: LISTS, rules: ([min]) => [count({ min })] },
  arrayMaxSize: { decorator: library.ArrayMaxSize, arity: 1, kinds: LISTS, rules: ([max]) => [count({ max })] },
  arrayNotEmpty: { decorator: library.ArrayNotEmpty, arity: 0, kinds: LISTS, rules: () => [count({ min: 1 })] },
  isIn: {
    decorator: library.IsIn,
    arity: 1,
    kinds: CHOOSABLE,
    rules: ([values], type) => choiceRules(values, type, true),
  },
  isNotIn: {
    decorator: library.IsNotIn,
    arity: 1,
    kinds: CHOOSABLE,
    rules: ([values], type) => choiceRules(values, type, false),
  },
  isNotEmpty: {
    decorator: library.IsNotEmpty,
    arity: 0,
    rules: (_args, type) => (!type || kindOf(type) === 'string' ? [notBlank({ trim: false })] : []),
  },
  isDefined: { decorator: library.IsDefined, arity: 0 },
  isString: { decorator: library.IsString, arity: 0, kinds: TEXT },
  isInt: { decorator: library.IsInt, arity: 0, kinds: ['integer'] },
  isBoolean: { decorator: library.IsBoolean, arity: 0, kinds: ['boolean'] },
  isArray: { decorator: library.IsArray, arity: 0, kinds: LISTS },
};

/** Holds one use of each of the library's decorators, to compare entries with. */
class Samples {} // eslint-disable-line @typescript-eslint/no-extraneous-class

/** The validator of an entry that the library's `ValidateBy` made, without asking the user's container. */
export function plainValidatorOf({ constraintCls }: Entry): Required<library.ValidatorConstraintInterface> {
  return Reflect.construct(constraintCls, []) as Required<library.ValidatorConstraintInterface>;
}

function sampleOf({ decorator, arity }: Equivalent, { name, each = false }: Entry): Entry {
  const property = `${name} ${each}`;
  const find = (): Entry | undefined => ownEntriesOf(Samples).find(({ propertyName }) => propertyName === property);
  if (!find()) decorator(...Array.from({ length: arity }), { each })(Samples.prototype, property);
  return find() as Entry;
}

/** A user's validator may have the name of one of the library's, but it will not have the same message too. */
function isGenuine(entry: Entry, sample: Entry): boolean {
  if (String(entry.constraintCls) !== String(sample.constraintCls)) return false;
  if (entry.constraints?.length !== sample.constraints?.length) return false;
  const args = { targetName: '', property: '', object: {}, value: '', constraints: entry.constraints ?? [] };
  try {
    return plainValidatorOf(entry).defaultMessage(args) === plainValidatorOf(sample).defaultMessage(args);
  } catch {
    return false;
  }
}

/**
 * The rules that agree with an entry on every value of a type but null, or undefined if there are none. Outside a
 * schema the type is unknown, and they agree on the values that they accept as a type.
 */
export function equivalentsOf(entry: Entry, type: GraphQLInputType | undefined): Rule[] | undefined {
  const equivalent = ownEntry(EQUIVALENTS, entry.name ?? '');
  if (!equivalent || !isGenuine(entry, sampleOf(equivalent, entry))) return undefined;
  if (type && equivalent.kinds && !equivalent.kinds.includes(kindOf(type))) return undefined;
  return equivalent.rules ? equivalent.rules(entry.constraints ?? [], type) : [];
}
