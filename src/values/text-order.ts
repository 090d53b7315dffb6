// Text whose format has an order of its own, such as a version.
import type { Meaning, Notation, TextOrder } from '../core/meaning';
import { OrderedText, withoutInterpretation } from './interpreted';

export function textOrderOf({ notation }: Meaning): TextOrder | undefined {
  return notation?.kind === 'ordered' ? notation.order : undefined;
}

/** Wraps text in the format as an `OrderedText`, for ordering. Any other value stays as it is. */
export function inTextOrder(value: unknown, textOrder: TextOrder | undefined): unknown {
  const text = withoutInterpretation(value);
  const isDone = !textOrder || typeof text !== 'string' || value instanceof OrderedText;
  const key: unknown = isDone ? undefined : textOrder.keyOf(text);
  return key === undefined ? value : new OrderedText(text as string, key, textOrder as TextOrder);
}

/** NaN unless one of the two is an `OrderedText`, and the other is in the same format. */
export function compareInTextOrder(left: unknown, right: unknown): number {
  const textOrder = left instanceof OrderedText ? left.order : right instanceof OrderedText ? right.order : undefined;
  const [one, other] = [inTextOrder(left, textOrder), inTextOrder(right, textOrder)];
  return one instanceof OrderedText && other instanceof OrderedText && one.order === other.order
    ? one.order.compare(one.key, other.key)
    : NaN;
}

/** The notation of a format whose keys sort as text. */
export function sortedBy(name: string, keyOf: (text: string) => string | undefined): Notation {
  const compare = (one: string, other: string): number => (one < other ? -1 : one > other ? 1 : 0);
  return { kind: 'ordered', order: { name, keyOf, compare } };
}
