// Decides which values are large enough to memoise, since many elements of a list may read the same one.
import { isContainer } from './content';
import { withoutInterpretation } from './interpreted';
import { LONG_TEXT, oncePerLongText } from './long-text';

/** Up to this length, going through a list is quicker than indexing it. */
export const SHORT_LIST = 16;

export function lengthOfText(value: unknown): number {
  const text = typeof value === 'object' ? withoutInterpretation(value) : value;
  return typeof text === 'string' ? text.length : 0;
}

export function isLongText(value: unknown): boolean {
  return lengthOfText(value) >= LONG_TEXT;
}

/** An object's size is unknown until it has been gone through, so each counts as large. */
export function isLarge(value: unknown): boolean {
  if (!Array.isArray(value)) return isLongText(value) || isContainer(value);
  return value.length > SHORT_LIST || value.some((part) => isContainer(part) || isLongText(part));
}

const identityOfText = /* @__PURE__ */ oncePerLongText(() => ({}));

/** Replaces a long text with a token, because a Map would compare long keys character by character. */
export function memoKeyOf(value: unknown): unknown {
  return typeof value === 'string' && isLongText(value) ? identityOfText(value) : value;
}
