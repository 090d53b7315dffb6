import { domainToASCII } from 'node:url';
import fc from 'fast-check';
import { decodePunycode } from './punycode';

test('undoes what Node encodes', () => {
  const letters = fc.array(fc.constantFrom(...'ab1-üяπ中あ𠀋'), { maxLength: 20 });
  fc.assert(
    fc.property(letters, (rest) => {
      const label = `é${rest.join('')}`;
      expect(decodePunycode(domainToASCII(label).slice('xn--'.length))).toBe(label);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each(['0', 'a-_', `${'9'.repeat(50)}a`])('gives nothing for %s', (text) => {
  expect(decodePunycode(text)).toBeUndefined();
});
