import { defineBuiltIn } from '../../core/define';
import { describeSize, sizeCodes, verifySizeLimits } from '../comparison/size-limits';
import { countSegments } from './segments';

export const wordCount = /* @__PURE__ */ defineBuiltIn({
  name: 'wordCount',
  description: 'Limits the number of words, as Unicode divides them, in scripts without spaces too.',
  example: { options: { max: 2 }, passes: 'Two words', fails: 'Now three words' },
  appliesTo: 'string',
  options: {
    min: { type: 'int', min: 0, description: 'The least number of words.' },
    max: { type: 'int', min: 0, description: 'The greatest number of words.' },
    allowEmpty: { type: 'boolean', default: false, fixed: true, description: 'Lets the empty string pass.' },
  },
  messages: {
    TOO_FEW_WORDS: 'Use at least {min, plural, one {# word} other {# words}}.',
    TOO_MANY_WORDS: 'Use at most {max, plural, one {# word} other {# words}}.',
  },
  codes: (options) => sizeCodes(options, 'TOO_FEW_WORDS', 'TOO_MANY_WORDS'),
  describe: (options, wording) =>
    `${describeSize(options, 'word', wording)}.${options.allowEmpty && options.min ? ' May be empty.' : ''}`,
  verify: verifySizeLimits,
  check(text, { min = 0, max = Infinity, allowEmpty }) {
    if (allowEmpty && text === '') return undefined;
    const words = countSegments(text, 'word', text.length <= max ? min : Math.max(min, max + 1));
    if (words < min) return { code: 'TOO_FEW_WORDS', params: { min } };
    return words > max ? { code: 'TOO_MANY_WORDS', params: { max } } : undefined;
  },
});
