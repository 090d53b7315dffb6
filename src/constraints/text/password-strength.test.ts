import { megabyte } from '../../../test/support/format';
import { testVerdicts } from '../../../test/support/rules';
import { passwordStrength } from './password-strength';

const letters = (count) => 'abcdefghijklmnopqrstuvwxyz'.slice(0, count);

// Each distinct lower-case letter adds 4.7 bits.
testVerdicts([
  ...[13, 18, 22, 26].map((count, index) => [
    `score ${index + 1} begins at ${count} distinct letters`,
    passwordStrength({ minScore: index + 1 }),
    [letters(count)],
    [letters(count - 1)],
    'PASSWORD_STRENGTH',
  ]),
  [
    'rewards variety',
    passwordStrength(),
    ['aB3$eF6&iJ9(m', 'äöüßéñçøåæœł'],
    ['', letters(13), megabyte('a')],
    'PASSWORD_STRENGTH',
  ],
]);
