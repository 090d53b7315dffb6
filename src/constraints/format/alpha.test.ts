import { messagesOf, testFormat } from '../../../test/support/format';
import { alpha } from './alpha';

testFormat(alpha(), 'INVALID_ALPHA', { accepts: ['a', 'AdaZ'], refuses: ['a1', 'a b', 'a_', 'é', 'a\n', '\u212a'] });

testFormat(alpha({ international: true }), 'INVALID_ALPHA', {
  accepts: ['Ada', 'Zoë', 'Zoe\u0308', '東京', 'हिन्दी', 'علی\u200cرضا', '𠮷'],
  refuses: ['é1', 'é٣', 'a b', "O'Neil", '😀', '\u0308a', '\u3164', 'a\u200cb', '\u200cع', 'é\u034f', '\ud800'],
});

test('says which letters it takes', () => {
  expect([alpha(), alpha({ international: true })].flatMap((rule) => messagesOf('1', rule))).toStrictEqual([
    'Use only the letters A to Z.',
    'Use only letters.',
  ]);
});
