// Our built-in rules for class-validator's common ones. They inform the tools and name the violation; the verdict on
// the server stays class-validator's.
import type { ValidatorConstraintInterface } from 'class-validator';
import { getNullableType, isEnumType, isListType, type GraphQLInputType } from 'graphql';
import { negative, positive, range } from '../../constraints/comparison';
import { choice, count } from '../../constraints/list';
import { notBlank } from '../../constraints/presence';
import { length, regex } from '../../constraints/text';
import type { Rule } from '../../core/definition';
import { ownEntry, type UserValue } from '../../core/value-type';
import { ownEntriesOf, type Entry } from './entries';
import { library } from './library';

type Kind = 'string' | 'integer' | 'number' | 'boolean' | 'list' | 'enum' | 'other';

export interface Decorator {
  readonly decorator: keyof ReturnType<typeof library>;
  /** How many arguments come before the decorator's options. */
  readonly arity: number;
}

interface Equivalent extends Decorator {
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
  isLength: { decorator: 'Length', arity: 2, kinds: TEXT, rules: ([min, max]) => lengthRules(min, max) },
  minLength: { decorator: 'MinLength', arity: 1, kinds: TEXT, rules: ([min]) => lengthRules(min) },
  maxLength: { decorator: 'MaxLength', arity: 1, kinds: TEXT, rules: ([max]) => lengthRules(undefined, max) },
  matches: { decorator: 'Matches', arity: 2, kinds: TEXT, rules: patternRules },
  min: { decorator: 'Min', arity: 1, kinds: NUMBERS, rules: ([min]) => rangeRules({ min }) },
  max: { decorator: 'Max', arity: 1, kinds: NUMBERS, rules: ([max]) => rangeRules({ max }) },
  isPositive: { decorator: 'IsPositive', arity: 0, kinds: NUMBERS, rules: () => [positive()] },
  isNegative: { decorator: 'IsNegative', arity: 0, kinds: NUMBERS, rules: () => [negative()] },
  arrayMinSize: { decorator: 'ArrayMinSize', arity: 1, kinds: LISTS, rules: ([min]) => [count({ min })] },
  arrayMaxSize: { decorator: 'ArrayMaxSize', arity: 1, kinds: LISTS, rules: ([max]) => [count({ max })] },
  arrayNotEmpty: { decorator: 'ArrayNotEmpty', arity: 0, kinds: LISTS, rules: () => [count({ min: 1 })] },
  isIn: {
    decorator: 'IsIn',
    arity: 1,
    kinds: CHOOSABLE,
    rules: ([values], type) => choiceRules(values, type, true),
  },
  isNotIn: {
    decorator: 'IsNotIn',
    arity: 1,
    kinds: CHOOSABLE,
    rules: ([values], type) => choiceRules(values, type, false),
  },
  isNotEmpty: {
    decorator: 'IsNotEmpty',
    arity: 0,
    rules: (_args, type) => (!type || kindOf(type) === 'string' ? [notBlank({ trim: false })] : []),
  },
  isDefined: { decorator: 'IsDefined', arity: 0 },
  isString: { decorator: 'IsString', arity: 0, kinds: TEXT },
  isInt: { decorator: 'IsInt', arity: 0, kinds: ['integer'] },
  isBoolean: { decorator: 'IsBoolean', arity: 0, kinds: ['boolean'] },
  isArray: { decorator: 'IsArray', arity: 0, kinds: LISTS },
};

/** Holds one use of each of the library's decorators, to compare entries with. */
class Samples {} // eslint-disable-line @typescript-eslint/no-extraneous-class

/** The validator of an entry that the library's `ValidateBy` made, without asking the user's container. */
export function plainValidatorOf({ constraintCls }: Entry): Required<ValidatorConstraintInterface> {
  return Reflect.construct(constraintCls, []) as Required<ValidatorConstraintInterface>;
}

const samples = new Map<string, Entry>();

function sampleOf({ decorator, arity }: Decorator, each = false): Entry {
  const property = `${decorator} ${each}`;
  if (!samples.has(property)) {
    const decorate = library()[decorator] as (...args: unknown[]) => PropertyDecorator;
    decorate(...Array.from({ length: arity }), { each })(Samples.prototype, property);
    samples.set(property, ownEntriesOf(Samples).at(-1) as Entry);
  }
  return samples.get(property) as Entry;
}

/** Whether the library has made the entry's validator class itself, around an object with `validate`. */
export function isMadeFromObject({ constraintCls }: Entry): boolean {
  return String(constraintCls) === String(sampleOf({ decorator: 'IsString', arity: 0 }).constraintCls);
}

let libraryNames: ReadonlySet<unknown> | undefined;

/** True for the library's own validators, whose names it exports, and for any that a user has named alike. */
export function hasLibraryName({ name }: Entry): boolean {
  return (libraryNames ??= new Set(Object.values(library()))).has(name);
}

/** A user's validator may have the name of one of the library's, but it will not have the same message too. */
export function isFrom(entry: Entry, decorator: Decorator): boolean {
  const sample = sampleOf(decorator, entry.each);
  if (!isMadeFromObject(entry)) return false;
  if (entry.constraints?.length !== sample.constraints?.length) return false;
  const args = { targetName: '', property: '', object: {}, value: '', constraints: entry.constraints ?? [] };
  try {
    return plainValidatorOf(entry).defaultMessage(args) === plainValidatorOf(sample).defaultMessage(args);
  } catch {
    return false;
  }
}

/** Whether the entry is one of the library's own that may have equivalents. */
export function isKnownRule(entry: Entry): boolean {
  const equivalent = ownEntry(EQUIVALENTS, entry.name ?? '');
  return equivalent !== undefined && isFrom(entry, equivalent);
}

/**
 * The rules that agree with an entry on every value of a type but null, or undefined if there are none. Outside a
 * schema the type is unknown, and they agree on the values that they accept as a type.
 */
export function equivalentsOf(entry: Entry, type: GraphQLInputType | undefined): Rule[] | undefined {
  const equivalent = ownEntry(EQUIVALENTS, entry.name ?? '');
  if (!equivalent || !isFrom(entry, equivalent)) return undefined;
  if (type && equivalent.kinds && !equivalent.kinds.includes(kindOf(type))) return undefined;
  return equivalent.rules ? equivalent.rules(entry.constraints ?? [], type) : [];
}
