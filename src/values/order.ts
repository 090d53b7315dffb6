import type { Relation } from '../core/definition';
import { unwrapOperand } from './content';
import { DateText, Numeral, withoutInterpretation } from './interpreted';
import { compareNumbers, isNumeric } from './numbers';
import { durationOf, timeOf, timeOfDayOf } from './time';

/** If `model` is a date in a custom format, reads `value` in that format too, where it fits. */
export function inFormatOf(model: unknown, value: unknown): unknown {
  if (typeof value !== 'string' || !(model instanceof DateText) || !model.read) return value;
  const reading = model.read(value);
  return Number.isNaN(reading.time) ? value : new DateText(value, reading);
}

/** The milliseconds from `right` to `left`, or NaN unless both are dates. */
export function compareDates(left: unknown, right: unknown): number {
  return timeOf(inFormatOf(right, left)) - timeOf(inFormatOf(left, right));
}

/** By UTF-16 code unit. NaN unless both are text. */
export function compareTexts(left: unknown, right: unknown): number {
  const [one, other] = [withoutInterpretation(left), withoutInterpretation(right)];
  if (typeof one !== 'string' || typeof other !== 'string') return NaN;
  return one < other ? -1 : one > other ? 1 : 0;
}

/**
 * For values from `comparable`: negative, zero or positive. NaN, which fails every comparison, if they have no order.
 */
export function order(left: unknown, right: unknown): number {
  if (typeof left === 'number' && typeof right === 'number') return compareNumbers(left, right);
  const [one, other] = [unwrapOperand(left), unwrapOperand(right)];
  if (one instanceof Numeral || other instanceof Numeral || (isNumeric(one) && isNumeric(other)))
    return compareNumbers(one, other);
  let distance = compareDates(one, other);
  if (Number.isNaN(distance)) distance = timeOfDayOf(one) - timeOfDayOf(other);
  if (Number.isNaN(distance)) distance = durationOf(one) - durationOf(other);
  const isFormatted = one instanceof DateText || other instanceof DateText;
  return Number.isNaN(distance) && !isFormatted ? compareTexts(one, other) : distance;
}

/** Whether a result of `order` is in this relation to zero. */
export function holds(relation: Relation, distance: number): boolean {
  if (relation === '>=') return distance >= 0;
  if (relation === '<=') return distance <= 0;
  return relation === '>' ? distance > 0 : distance < 0;
}
