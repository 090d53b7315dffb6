// What `range`, `greaterThan`, `positive` and their like share: they hold a value against one or two bounds.
import { fixedFailure, type CheckTools, type Failure } from '../../core/check';
import type { JsonSchema, Limit, Relation, RuleLocation, StaticLocation } from '../../core/definition';
import { Meaning } from '../../core/meaning';
import type { Fault } from '../../core/problem';
import { Reference } from '../../core/reference';
import type { ValueType } from '../../core/value-type';
import {
  boundInNotation,
  distanceReader,
  kindOfBound,
  looksLikeDate,
  misfitInTextOrder,
  TEXT_KINDS,
  type BoundKind,
  type Distance,
} from '../../values/bounds';
import { DateText } from '../../values/interpreted';
import { asScalarDate } from '../../values/options';
import { holds } from '../../values/order';
import { momentOf, relativeMoment } from '../../values/relative-dates';
import { textOrderOf } from '../../values/text-order';
import { isLocalTime, isWholeDay, startOfDay } from '../../values/time';
import { toWallTime, type Clock } from '../../values/time-zones';
import { REVERSED_LIMITS } from './size-limits';

export type OrderedType = Extract<ValueType, 'number' | 'bigint' | 'string' | 'date'>;

/** Bounds by the name of their option. */
type Bounds = Readonly<Record<string, unknown>>;

export interface PreparedBounds {
  readonly tests: readonly { readonly relation: Relation; readonly distance: Distance }[];
  readonly failure: Failure;
  readonly meaning: Meaning;
}

const STARTS_WITH_TIME = /^\d\d?:\d\d/;
const YEAR_OR_MONTH = /^\d{4}(?:-\d\d)?$/;
const DATE_SPELLINGS = '"2030-01-31", "2030-01-31T09:00:00Z", "now", "today", "tomorrow" or "-18 years"';

function writtenBounds(bounds: Bounds, referenced?: RuleLocation['referenced']): unknown[] {
  return Object.keys(bounds)
    .filter((name) => bounds[name] !== undefined && !(bounds[name] instanceof Reference) && !referenced?.has(name))
    .map((name) => bounds[name]);
}

function namesDay(bound: unknown): boolean {
  return kindOfBound(bound) === 'date' && !(bound instanceof DateText && STARTS_WITH_TIME.test(bound.text));
}

/** `params` holds the bounds that the message shows. */
export function prepareBounds(
  limits: readonly Limit[],
  code: string,
  params: Bounds,
  location: RuleLocation,
): PreparedBounds {
  const { meaning, referenced } = location;
  const distanceOf = distanceReader(writtenBounds(params, referenced), meaning);
  const isDate = limits.some(({ bound }) => namesDay(boundInNotation(bound, meaning)));
  return {
    tests: limits.map(({ relation, bound }) => ({ relation, distance: distanceOf(bound) })),
    failure: fixedFailure(code, params, isDate ? 'date' : undefined),
    meaning,
  };
}

/** Resolves a relative bound such as `-18 years` to a date for the message, since the expression is not translated. */
function spellOut(bound: unknown, value: unknown, clock: Clock): unknown {
  const time = relativeMoment(bound)?.(clock);
  if (time === undefined) return bound;
  const wallTime = toWallTime(time, clock.timeZone);
  const isDay = isWholeDay(value, clock.timeZone) || wallTime === startOfDay(wallTime);
  const isLocal = clock.timeZone !== undefined && isLocalTime(value);
  // toJSON gives null for a time beyond what a Date can hold.
  const text = new Date(isDay || isLocal ? wallTime : time).toJSON() as string | null;
  return text?.replace(isDay ? /T.*/ : isLocal ? /\..*/ : /\.\d+/, '') ?? bound;
}

export function checkBounds(
  given: unknown,
  { tests, failure, meaning }: PreparedBounds,
  tools: CheckTools,
): Failure | undefined {
  const value = failure.variant === 'date' && tools.timeZone !== undefined ? asScalarDate(given, meaning) : given;
  if (tests.every(({ relation, distance }) => holds(relation, distance(value, tools)))) return undefined;
  if (failure.variant !== 'date') return failure;
  const dates = Object.entries(failure.params ?? {}).map(
    ([name, bound]) => [name, spellOut(bound, value, tools)] as const,
  );
  return { ...failure, params: Object.fromEntries(dates) };
}

/** A mistyped date would be compared as text, and pass or fail everything. */
function dateFault(bound: unknown, meaning: Meaning): Fault | undefined {
  const kind = kindOfBound(boundInNotation(bound, meaning));
  if (typeof bound !== 'string' || kind === 'date') return undefined;
  const notation = meaning.notation?.isConditional ? undefined : meaning.notation;
  const mend = `Write it ${notation?.kind === 'date' && notation.read ? "in the field's format, or " : ''}like ${DATE_SPELLINGS}.`;
  if (looksLikeDate(bound)) return { cause: `"${bound}" looks like a date, but is not one.`, mend };
  // A bound such as `2030` or `2030-01` is allowed: an ISO date starts that way, so text order is correct.
  if (notation?.kind !== 'date' || (notation.read ? kind === 'timeOfDay' : YEAR_OR_MONTH.test(bound))) return undefined;
  return { cause: `The field holds dates, but "${bound}" is not one.`, mend };
}

/** Two distant clock readings. Relative bounds move, so "min" counts as above "max" only if it is at both readings. */
const FAR_APART = [{ now: /* @__PURE__ */ new Date(0) }, { now: /* @__PURE__ */ new Date('9000-12-31T23:59:59Z') }];

function pairFault(
  min: unknown,
  max: unknown,
  meaning: Meaning,
  zones: readonly Clock['timeZone'][],
): Fault | undefined {
  const [from, to] = [boundInNotation(min, meaning), boundInNotation(max, meaning)];
  const kinds = [kindOfBound(from), kindOfBound(to)];
  const areAll = (...allowed: BoundKind[]): boolean => kinds.every((kind) => allowed.includes(kind));
  if (!areAll('date') && !areAll('number', 'numeral') && !areAll(...TEXT_KINDS))
    return { cause: '"min" and "max" are of different kinds.', mend: 'Give two numbers, two dates or two strings.' };
  const [start, distance] = [momentOf(from), distanceReader([min, max], meaning)(max)];
  const clocks = zones.flatMap((timeZone) => FAR_APART.map(({ now }) => ({ now, timeZone })));
  return clocks.every((clock) => distance(start ? new Date(start(clock)) : from, clock) > 0)
    ? REVERSED_LIMITS
    : undefined;
}

export function verifyBounds(
  bounds: Bounds,
  { meaning }: StaticLocation,
  zones: readonly Clock['timeZone'][],
): Fault | undefined {
  const written = writtenBounds(bounds);
  const fault = written
    .map((bound) =>
      (textOrderOf(meaning) && !meaning.notation?.isConditional ? misfitInTextOrder : dateFault)(bound, meaning),
    )
    .find(Boolean);
  return fault ?? (written.length === 2 ? pairFault(written[0], written[1], meaning, zones) : undefined);
}

const KEYWORDS: Readonly<Record<Relation, string>> = {
  '>=': 'minimum',
  '>': 'exclusiveMinimum',
  '<=': 'maximum',
  '<': 'exclusiveMaximum',
};

export function keywordsOfBounds(limits: readonly Limit[]): JsonSchema {
  const numeric = limits.filter(({ bound }) => typeof bound === 'number');
  return Object.fromEntries(numeric.map(({ relation, bound }) => [KEYWORDS[relation], bound]));
}

export function codeOfRelation(relation: Relation): string {
  return relation.startsWith('>') ? 'TOO_LOW' : 'TOO_HIGH';
}
