import { fixedFailure, type Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import { countCodePoints } from '../../values/text';
import {
  definedEntries,
  describeSize,
  limitsBetween,
  sizeCodes,
  verifySizeLimits,
  type Sizes,
} from '../comparison/size-limits';
import { countSegments } from './segments';

type Unit = 'codepoints' | 'bytes' | 'graphemes' | 'symbols';

/** The length of a text in `unit`. May stop counting at `limit`. */
function measure(text: string, unit: Unit, limit: number): number {
  if (unit === 'codepoints') return countCodePoints(text, limit);
  if (unit === 'symbols') return countCodePoints(text.replace(/(?<=[^\uFE0E-\uFE0F])[\uFE0E-\uFE0F]/g, ''), limit);
  return unit === 'bytes' ? new TextEncoder().encode(text).length : countSegments(text, 'grapheme', limit);
}

export const length = /* @__PURE__ */ defineBuiltIn({
  name: 'length',
  description: 'Limits the number of characters.',
  example: { options: { min: 3 }, passes: 'Kim', fails: 'K' },
  appliesTo: 'string',
  limits: (options: Sizes & { countUnit: Unit }) => limitsBetween(options.countUnit, options),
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
  prepare({ min, max, countUnit }) {
    const variant = countUnit === 'bytes' ? countUnit : undefined;
    const failure = (code: string, params: Failure['params']): Failure =>
      min === max ? fixedFailure('NOT_EQUAL_LENGTH', { min, max }, variant) : fixedFailure(code, params, variant);
    return {
      min: min ?? 0,
      max,
      countUnit,
      tooShort: failure('TOO_SHORT', { min }),
      tooLong: failure('TOO_LONG', { max }),
    };
  },
  check(text, { min, max, countUnit, tooShort, tooLong }) {
    const size = measure(text, countUnit, Math.max(min, (max ?? -1) + 1));
    if (size < min) return tooShort;
    return max !== undefined && size > max ? tooLong : undefined;
  },
});
