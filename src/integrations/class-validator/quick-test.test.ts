import { isEmail } from 'class-validator';
import { randomFrom } from '../../../test/generated/random';
import { isOrdinaryAddress } from './quick-test';

test('class-validator accepts every address that is taken for ordinary', () => {
  const { pick, some } = randomFrom(1);
  const pieces = ['a', 'Z', 'de', 'xn', '0', '.', '.', '-', '_', '+', '@', ' ', '\n', 'ſ', 'K', 'k'.repeat(29)];
  const part = () => some(1, 4, () => pick(pieces)).join('');
  const ordinary = Array.from({ length: 60_000 }, () => `${part()}@${part()}.${part()}`).filter(isOrdinaryAddress);
  expect(ordinary.length).toBeGreaterThan(100);
  expect(ordinary.filter((address) => !isEmail(address))).toStrictEqual([]);
});
