import { SuffixArray } from './suffix-array';

test('finds exactly the parts that includes finds', () => {
  let seed = 5;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  for (const units of ['a', 'ab', 'aaab\0', 'a😀\uffff']) {
    const textOf = (length) => Array.from({ length }, () => units[below(units.length)]).join('');
    for (let round = 0; round < 20; round++) {
      const text = textOf(1 + below(70));
      const parts = Array.from({ length: 60 }, (_, index) => text.slice(below(70), below(90)) + textOf(index % 3));
      const index = new SuffixArray(text);
      expect(parts.map((part) => index.includes(part))).toEqual(parts.map((part) => text.includes(part)));
    }
  }
});
