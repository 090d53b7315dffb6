// A list or a text that has broken its own upper bound is oversized. The request is refused anyway, so such a value
// is kept from the rules whose cost its bound was meant to limit.
import type { Failure } from './check';
import type { BoundRule } from './definition';

const TOO_LARGE = ['TOO_MANY', 'TOO_LONG', 'TOO_MANY_WORDS'];
const NOT_EXACT = ['NOT_EQUAL_COUNT', 'NOT_EQUAL_LENGTH'];

export function boundsSize({ definition, options, refs }: BoundRule): boolean {
  return (options.max !== undefined || refs.has('max')) && TOO_LARGE.some((code) => code in definition.messages);
}

export function isOversized(value: unknown, { code, params }: Failure): boolean {
  if (typeof value !== 'string' && !Array.isArray(value)) return false;
  return TOO_LARGE.includes(code) || (NOT_EXACT.includes(code) && value.length > Number(params?.max));
}
