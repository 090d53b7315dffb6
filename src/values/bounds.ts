// Classifies the bounds of ordering rules, and compares values with them.
import { lazyPattern } from '../core/lazy-pattern';
import { Meaning } from '../core/meaning';
import type { Fault } from '../core/problem';
import type { ValidatorOptions } from '../core/settings';
import { nearestName } from '../core/suggest';
import { isNumeral } from './decimal';
import { DateText, Interpreted, OrderedText } from './interpreted';
import { compareNumbers, DECIMAL_NOTATION, isNumeric } from './numbers';
import { compareTexts, inFormatOf, order } from './order';
import { momentOf } from './relative-dates';
import { compareInTextOrder, inTextOrder, textOrderOf } from './text-order';
import { DAY, durationOf, isLocalTime, isWholeDay, startOfDay, timeOfDayOf } from './time';
import { instantOf, timeSince, toWallTime, type Clock } from './time-zones';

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

/** The types that can be compared with a bound. For an unknown bound, all the ordered types. */
export function typesComparableWith(bound: unknown): ('number' | 'bigint' | 'string' | 'date')[] {
  const kind = bound === undefined ? undefined : kindOfBound(bound);
  if (kind === 'date' || kind === 'timeOfDay') return ['string', 'date'];
  if (kind === 'numeral' || bound instanceof Interpreted) return ['number', 'bigint', 'string'];
  if (kind === 'number') return ['number', 'bigint'];
  return kind ? ['string'] : ['number', 'bigint', 'string', 'date'];
}

/** With `asNumber`, text values are compared with a text bound numerically. Without it, only numeric values are. */
function distanceFrom(bound: unknown, kind: BoundKind, asNumber: boolean): Distance {
  const moment = momentOf(bound);
  if (kind === 'date')
    return (value, clock) => timeSince(inFormatOf(bound, value), moment ? moment(clock) : NaN, clock);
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
  const notation = meaning.notation?.isConditional ? undefined : meaning.notation?.kind;
  return {
    isMixedText,
    asNumber: notation === 'decimal' || (notation !== 'date' && kinds.has('numeral') && !isMixedText),
  };
}

export function distanceReader(written: readonly unknown[], meaning: Meaning): (bound: unknown) => Distance {
  const { isMixedText, asNumber } = comparisonOf(written, meaning);
  return (given) => {
    const bound = boundInNotation(given, meaning);
    const plain = bound instanceof OrderedText ? bound.text : bound;
    const distance = distanceFrom(plain, isMixedText ? 'text' : kindOfBound(plain), asNumber);
    const ordered = inTextOrder(bound, textOrderOf(meaning));
    if (!(ordered instanceof OrderedText)) return distance;
    return (value, clock) => {
      const inFormat = compareInTextOrder(value, ordered);
      return Number.isNaN(inFormat) ? distance(value, clock) : inFormat;
    };
  };
}

/** What values are compared as. */
export type Scale = Exclude<BoundKind, 'numeral'> | 'format';

export function scaleOfBounds(written: readonly unknown[], meaning: Meaning): Scale | undefined {
  if (written.length === 0) return undefined;
  const { isMixedText, asNumber } = comparisonOf(written, meaning);
  const textOrder = textOrderOf(meaning);
  const areInFormat = written.some((bound) => inTextOrder(bound, textOrder) instanceof OrderedText);
  if (areInFormat && !(asNumber && textOrder === DECIMAL_NOTATION.order)) return 'format';
  const kind = isMixedText ? 'text' : kindOfBound(boundInNotation(written[0], meaning));
  return kind !== 'numeral' && kind !== 'text' ? kind : asNumber ? 'number' : 'text';
}

/** Clocks skip up to two hours, and a local time in the gap moves past those just after it. */
const LONGEST_GAP = 7_200_000;

function distanceBetweenDates(from: unknown, to: unknown, timeZone: ValidatorOptions['timeZone']): number[] {
  if (typeof timeZone !== 'function') {
    const [start, end] = [instantOf(from, timeZone), instantOf(to, timeZone)];
    return [start - end, startOfDay(toWallTime(start, timeZone)) - startOfDay(toWallTime(end, timeZone))];
  }
  const [distance = NaN, days = NaN] = distanceBetweenDates(from, to, undefined);
  const localCount = [from, to].filter((bound) => isLocalTime(bound) || isWholeDay(bound)).length;
  // Any zone may be asked for. None is a whole day away from UTC.
  if (localCount === 0) return [distance, Math.abs(distance) < DAY ? 0 : days];
  const isNear = localCount === 1 ? Math.abs(distance) < 2 * DAY : distance !== 0 && Math.abs(distance) <= LONGEST_GAP;
  return isNear ? [NaN] : [distance, days];
}

/**
 * The signed distance between two bounds. Dates give two distances: as instants and as whole days. NaN for a relative
 * date, and where the answer depends on the time zone or on a conditional notation.
 */
export function distanceBetweenBounds(
  one: unknown,
  other: unknown,
  scale: Scale,
  meaning: Meaning,
  timeZone: ValidatorOptions['timeZone'],
): number[] {
  const [from, to] = [boundInNotation(one, meaning), boundInNotation(other, meaning)];
  if (scale === 'date') return distanceBetweenDates(from, to, timeZone);
  if (scale === 'format')
    return [meaning.notation?.isConditional ? NaN : compareInTextOrder(inTextOrder(from, textOrderOf(meaning)), to)];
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

/** Why a text cannot bound a field that is ordered by its format, such as `"4.12"` a version. Undefined if it can. */
export function misfitInTextOrder(bound: unknown, meaning: Meaning): Fault | undefined {
  const textOrder = meaning.notation?.isConditional ? undefined : textOrderOf(meaning);
  if (!textOrder || typeof bound !== 'string' || textOrder.keyOf(bound) !== undefined) return undefined;
  return {
    cause: `The field is ordered as ${textOrder.name}, but "${bound}" is not one.`,
    mend: "Write the bound in full, in the field's format.",
  };
}

/** Whether text that is no date was surely meant as one. */
export function looksLikeDate(text: string): boolean {
  return dateLike().test(text.trim()) || nearestName(text, ['tomorrow', 'yesterday']) !== undefined;
}
