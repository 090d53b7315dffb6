import { megabyte } from '../../../test/support/format';
import { testVerdicts } from '../../../test/support/rules';
import { notBlank } from './not-blank';

testVerdicts([
  ['refuses what is empty', notBlank(), [0, '0', ' a ', [''], {}, true], [null, undefined, '', false, []], 'IS_BLANK'],
  ['refuses white space', notBlank(), [megabyte(' ', '', 'a')], [' \t\n\u00a0\u3000', megabyte(' ')], 'IS_BLANK'],
  [
    'refuses what cannot be seen',
    notBlank(),
    ['\u200bя', '❤\ufe0f', '\u2801'],
    ['\u200b', ' \u2060\u00ad\u200e ', '\u3164', '\u2800', '\x85', '\u{e0020}'],
    'IS_BLANK',
  ],
  ['takes white space without trim', notBlank({ trim: false }), [' ', '\u200b'], [''], 'IS_BLANK'],
  ['allowNull covers absence', notBlank({ allowNull: true }), [null, undefined], [''], 'IS_BLANK'],
  ['allowAbsent does not cover null', notBlank({ allowAbsent: true }), [undefined], [null, ''], 'IS_BLANK'],
]);
