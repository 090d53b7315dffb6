import * as cv from 'class-validator';
import { randomFrom } from '../../../test/generated/random';
import { ownEntriesOf } from './entries';
import { shortcutOf } from './shortcuts';

const { pick, some } = randomFrom(1);
const PIECES = ['a', 'Z', 'de', '0', '.', '-', '_', '+', '@', ' ', '\n', 'ſ', '😀', '\uFE0F', 'k'.repeat(29)];
const text = () => some(0, 4, () => pick(PIECES)).join('');
const VALUES = [
  ...Array.from({ length: 20_000 }, () => `${text()}@${text()}.${text()}`),
  ...Array.from({ length: 2000 }, text),
  ...[-Infinity, -1, 0, 2, 2.5, 3, Infinity, NaN, '3', null, undefined, [3], 3n],
];

function shortcutFor(decorator) {
  class Holder {}
  decorator(Holder.prototype, 'value');
  return { Holder, passes: shortcutOf(ownEntriesOf(Holder)[0]) };
}

test.each([
  ['IsEmail', []],
  ['Length', [2, 4]],
  ['Length', [3]],
  ['MinLength', [2]],
  ['MaxLength', [3]],
  ['Min', [2.5]],
  ['Max', [2]],
  ['IsInt', []],
  ['IsNumber', []],
  ['Matches', [/^a/]],
])('class-validator accepts all that the shortcut of %s%j does', (name, args) => {
  const { Holder, passes } = shortcutFor(cv[name](...args));
  const passing = VALUES.filter((value) => passes(value)).slice(-1000);
  expect(passing.length).toBeGreaterThan(1);
  expect(passing.filter((value) => cv.validateSync(Object.assign(new Holder(), { value })).length)).toStrictEqual([]);
});

test.each([
  cv.IsEmail({ host_blacklist: ['b.de'] }),
  cv.IsNumber({ maxDecimalPlaces: 1 }),
  cv.Matches(/a/g),
  cv.ValidateBy({ name: 'min', constraints: [1], validator: { validate: () => false } }),
])("there is none for other options, or for a user's validator of the same name: %#", (decorator) => {
  expect(shortcutFor(decorator).passes).toBeUndefined();
});
