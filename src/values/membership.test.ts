import { equal } from './equal';
import { Aliases, DateText, Id, Numeral } from './interpreted';
import { Members } from './membership';

const format = (pattern) => {
  const read = (text) => {
    const { y, m, d } = pattern.exec(text)?.groups ?? {};
    return { time: Date.UTC(y, m - 1, d), isWholeDay: true };
  };
  return (text) => new DateText(text, read(text), read);
};
const dayFirst = format(/^(?<d>\d\d)\.(?<m>\d\d)\.(?<y>\d{4})$/);
const monthFirst = format(/^(?<m>\d\d)\.(?<d>\d\d)\.(?<y>\d{4})$/);
const digits = format(/^(?<y>\d{4})(?<m>\d\d)(?<d>\d\d)$/);

class Wrapper {
  constructor(readonly inner) {}
  toJSON() {
    return { a: this.inner };
  }
}

const TEXTS = [
  '1',
  '01',
  '1.0',
  '0',
  '01.02.2030',
  '02.01.2030',
  '20300201',
  '2030-02-01',
  '2030-02-01T00:00Z',
  'L',
  'BIG',
];
const LEAVES = [
  ...TEXTS.flatMap((text) => [text, new Id(text)]),
  ...['1', '1.0', '0', '20300201.0'].map((text) => new Numeral(text)),
  ...[dayFirst, monthFirst].flatMap((read) => ['01.02.2030', '02.01.2030', 'L'].map(read)),
  ...[digits('20300201'), new Aliases(['BIG', 'L']), new Date('2030-02-01'), 0, 1, 1n, 20300201, true, null],
];

test('a value is a member exactly if it equals one, whatever was asked before', () => {
  let seed = 11;
  const pick = (from) => from[(seed = (seed * 48271) % 2147483647) % from.length];
  const [plain, inObject] = [(leaf) => leaf, (leaf) => ({ a: leaf })];
  let found = 0;
  for (let round = 0; round < 2000; round++) {
    const wrappers = pick([[plain], [plain], [(leaf) => [leaf]], [inObject, (leaf) => new Wrapper(leaf)]]);
    const some = (length) => Array.from({ length }, () => pick(wrappers)(pick(LEAVES)));
    const list = some(2);
    // Of two equal members only one is kept, and those of a real list are spelt by the same rules.
    if (equal(list[0], list[1])) continue;
    const members = new Members(list);
    for (const value of some(5)) {
      const expected = list.some((member) => equal(value, member));
      if (members.has(value) !== expected)
        expect({ value, list, has: !expected }).toEqual({ value, list, has: expected });
      found += Number(expected);
    }
  }
  expect(found).toBeGreaterThan(500);
});
