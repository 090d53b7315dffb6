// What the bound of an ordering rule is, and how a value is held against it.
import { lazyPattern } from '../core/lazy-pattern';
import { Meaning } from '../core/meaning';
import { nearestName } from '../core/suggest';
import { isNumeral } from './decimal';
import { DateText, Interpreted } from './interpreted';
import { compareNumbers, isNumeric } from './numbers';
import { compareTexts, order } from './order';
import { momentOf } from './relative-dates';
import { durationOf, startOfDay, timeOf, timeOfDayOf } from './time';
import { timeSince, type Clock } from './time-zones';

export type BoundKind = 'number' | 'numeral' | 'date' | 'timeOfDay' | 'duration' | 'text';

/** Gives what `order` would give for the value and the bound. */
export type Distance = (value: unknown, clock: Clock) => number;

export function kindOfBound(bound: unknown): BoundKind {
  if (isNumeric(bound)) return 'number';
  if (bound instanceof DateText || momentOf(bound)) return 'date';
  if (typeof bound !== 'string') return 'text';
  if (isNumeral(bound)) return 'numeral';
  if (!Number.isNaN(timeOfDayOf(bound))) return 'timeOfDay';
  return Number.isNaN(durationOf(bound)) ? 'text' : 'duration';
}

/** The bound as a date in the field's own format, if it is one. */
export function boundInNotation(bound: unknown, { notation }: Meaning): unknown {
  const reading = typeof bound === 'string' && notation?.kind === 'date' ? notation.read?.(bound) : undefined;
  return reading && !Number.isNaN(reading.time) ? new DateText(bound as string, reading) : bound;
}

/** The types that can be held against a bound: all that have an order, while the bound is unknown. */
export function typesComparableWith(bound: unknown): ('number' | 'bigint' | 'string' | 'date')[] {
  const kind = bound === undefined ? undefined : kindOfBound(bound);
  if (kind === 'date' || kind === 'timeOfDay') return ['string', 'date'];
  if (kind === 'numeral' || bound instanceof Interpreted) return ['number', 'bigint', 'string'];
  if (kind === 'number') return ['number', 'bigint'];
  return kind ? ['string'] : ['number', 'bigint', 'string', 'date'];
}

/** With `asNumber`, a numeral makes text a number. Without it, only a value that is a number already is one. */
function distanceFrom(bound: unknown, kind: BoundKind, asNumber: boolean): Distance {
  const moment = momentOf(bound);
  if (kind === 'date') return (value, clock) => timeSince(value, moment ? moment(clock) : NaN, clock);
  if (kind === 'timeOfDay') return (value) => timeOfDayOf(value) - timeOfDayOf(bound);
  if (kind === 'duration') return (value) => durationOf(value) - durationOf(bound);
  if (kind === 'number') return (value) => order(value, bound);
  return (value) => (asNumber || isNumeric(value) ? compareNumbers(value, bound) : compareTexts(value, bound));
}

export const TEXT_KINDS: readonly BoundKind[] = ['numeral', 'timeOfDay', 'duration', 'text'];

/** The written bounds decide together how text is compared: "1" to "500" by value, but "0" to "z" as text. */
function comparisonOf(written: readonly unknown[], meaning: Meaning): { isMixedText: boolean; asNumber: boolean } {
  const kinds = new Set(written.map((bound) => kindOfBound(boundInNotation(bound, meaning))));
  const isMixedText = kinds.size > 1 && [...kinds].every((kind) => TEXT_KINDS.includes(kind));
  const notation = meaning.notation?.kind;
  return {
    isMixedText,
    asNumber: notation === 'decimal' || (notation !== 'date' && kinds.has('numeral') && !isMixedText),
  };
}

export function distanceReader(written: readonly unknown[], meaning: Meaning): (bound: unknown) => Distance {
  const { isMixedText, asNumber } = comparisonOf(written, meaning);
  return (given) => {
    const bound = boundInNotation(given, meaning);
    return distanceFrom(bound, isMixedText ? 'text' : kindOfBound(bound), asNumber);
  };
}

/** What values are compared as. */
export type Scale = Exclude<BoundKind, 'numeral'>;

export function scaleOfBounds(written: readonly unknown[], meaning: Meaning): Scale | undefined {
  if (written.length === 0) return undefined;
  const { isMixedText, asNumber } = comparisonOf(written, meaning);
  const kind = isMixedText ? 'text' : kindOfBound(boundInNotation(written[0], meaning));
  return kind !== 'numeral' && kind !== 'text' ? kind : asNumber ? 'number' : 'text';
}

/**
 * Where a value at the one bound lies from the other. A date has two answers, as an instant and as a whole day.
 * NaN for a bound that moves with the clock.
 */
export function distanceBetweenBounds(one: unknown, other: unknown, scale: Scale, meaning: Meaning): number[] {
  const [from, to] = [boundInNotation(one, meaning), boundInNotation(other, meaning)];
  if (scale === 'date') return [timeOf(from) - timeOf(to), startOfDay(timeOf(from)) - startOfDay(timeOf(to))];
  if (scale === 'number') return [compareNumbers(from, to)];
  return [scale === 'text' ? compareTexts(from, to) : order(from, to)];
}

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?';
const UNIT = '(?:sec|min|hour|day|week|fortnight|month|year)';
const DATE_LIKE = [
  '\\d{4}[-/.]\\d+[-/.]\\d',
  '\\d+[-/.]\\d+[-/.]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d$',
  `(?:[a-z]+,? )?(?:${MONTH},? \\d|\\d\\d?(?:st|nd|rd|th|\\.)?[ -]${MONTH}[ -,])`,
  `(?:in )?[+-]? ?(?:\\d+ ?|an? |one )${UNIT}|[+-] ?\\d+ ?[a-z]`,
  '(?:now|today|tomorrow|yesterday|first|last|next|this)[ +(-]',
  '(?:midnight|noon|tonight)\\b',
];
const dateLike = /* @__PURE__ */ lazyPattern(`^(?:${DATE_LIKE.join('|')})`, 'i');

/** Whether text that is no date was surely meant as one. */
export function looksLikeDate(text: string): boolean {
  return dateLike().test(text.trim()) || nearestName(text, ['tomorrow', 'yesterday']) !== undefined;
}
