import type { Failure } from '../../core/check';
import { defineConstraint } from '../../core/definition';
import { definedEntries, describeSize, sizeCodes, verifySizeLimits } from '../comparison/size-limits';
import { countSegments } from './segments';

interface Limits {
  readonly min: number;
  readonly max: number;
  readonly unit: 'codepoints' | 'bytes' | 'graphemes' | 'symbols';
  /** A text whose `length` lies between these two passes, whatever it holds. */
  readonly surelyFrom: number;
  readonly surelyTo: number;
  /** Made at their first use. */
  tooShort: Failure | undefined;
  tooLong: Failure | undefined;
}

function countCodePoints(text: string, limit: number): number {
  let count = 0;
  for (let index = 0; index < text.length && count < limit; count++) {
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return count;
}

/** May stop counting at `limit`. */
function measure(text: string, unit: Limits['unit'], limit: number): number {
  if (unit === 'codepoints') return countCodePoints(text, limit);
  if (unit === 'symbols') return countCodePoints(text.replace(/(?<=[^\uFE0E-\uFE0F])[\uFE0E-\uFE0F]/g, ''), limit);
  return unit === 'bytes' ? new TextEncoder().encode(text).length : countSegments(text, 'grapheme', limit);
}

function failureOf({ min, max, unit }: Limits, code: string, params: Failure['params']): Failure {
  const variant = unit === 'bytes' ? unit : undefined;
  return min === max
    ? { code: 'NOT_EQUAL_LENGTH', variant, params: Object.freeze({ min, max }) }
    : { code, variant, params: Object.freeze(params) };
}

function judge(text: string, limits: Limits): Failure | undefined {
  const { min, max, unit, surelyTo } = limits;
  const isSurelyShort = text.length < min && unit !== 'bytes';
  const size = isSurelyShort ? 0 : measure(text, unit, text.length <= surelyTo ? min : Math.max(min, max + 1));
  if (size < min) return (limits.tooShort ??= failureOf(limits, 'TOO_SHORT', { min }));
  return size > max ? (limits.tooLong ??= failureOf(limits, 'TOO_LONG', { max })) : undefined;
}

export const length = /* @__PURE__ */ defineConstraint({
  name: 'length',
  description: 'Limits the number of characters.',
  appliesTo: 'string',
  options: {
    min: { type: 'int', min: 0, description: 'The least length.' },
    max: { type: 'int', min: 0, description: 'The greatest length.' },
    countUnit: {
      type: 'string',
      oneOf: ['codepoints', 'bytes', 'graphemes', 'symbols'],
      default: 'codepoints',
      fixed: true,
      description:
        'What to count: code points, UTF-8 bytes, characters as a reader sees them, or code points without the selector that makes an emoji.',
    },
  },
  messages: {
    TOO_SHORT: 'Use at least {min, plural, one {# character} other {# characters}}.',
    TOO_LONG: 'Use at most {max, plural, one {# character} other {# characters}}.',
    NOT_EQUAL_LENGTH: 'Use exactly {min, plural, one {# character} other {# characters}}.',
    'TOO_SHORT:bytes': 'Use at least {min, plural, one {# byte} other {# bytes}}.',
    'TOO_LONG:bytes': 'Use at most {max, plural, one {# byte} other {# bytes}}.',
    'NOT_EQUAL_LENGTH:bytes': 'Use exactly {min, plural, one {# byte} other {# bytes}}.',
  },
  codes: (options) => sizeCodes(options, 'TOO_SHORT', 'TOO_LONG', 'NOT_EQUAL_LENGTH'),
  describe: (options, wording) =>
    `${describeSize(options, options.countUnit === 'bytes' ? 'byte' : 'character', wording)}.`,
  verify: verifySizeLimits,
  // JSON Schema counts code points. One takes up to four bytes, and a grapheme has any number of them.
  jsonSchema: ({ min, max, countUnit }) =>
    definedEntries({
      minLength: min && countUnit === 'bytes' ? Math.ceil(min / 4) : min,
      maxLength: countUnit === 'graphemes' ? undefined : max && countUnit === 'symbols' ? 2 * max : max,
    }),
  prepare: ({ min = 0, max = Infinity, countUnit: unit }): Limits => ({
    min,
    max,
    unit,
    surelyFrom: unit === 'bytes' || min < 2 ? min : unit === 'codepoints' ? 2 * min - 1 : Infinity,
    surelyTo: unit === 'bytes' ? max / 3 : max,
    tooShort: undefined,
    tooLong: undefined,
  }),
  check: (text, limits) =>
    text.length >= limits.surelyFrom && text.length <= limits.surelyTo ? undefined : judge(text, limits),
});
