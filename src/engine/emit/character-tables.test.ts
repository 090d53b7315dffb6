import fc from 'fast-check';
import { createValidator, regex } from 'graphql-verdict/engine';
import { characterTables } from './character-tables';

test.each([
  [/^[A-Z]{2}-\d{4}$/, 7],
  [/^#[\da-f]{6}$/i, 7],
  [/^\p{Lu}.$/u, 2],
  [/^\d{25}$/, undefined],
  [/^a\d{2,3}$/, 1],
  [/^\d{2,3}a$/, undefined],
  [/^\d{2}/, undefined],
  [/^a\$/, undefined],
  [/^a$|^b$/, undefined],
  [/^(a)\1$/, undefined],
  [/^(?!a).$/, undefined],
])('%s has %s tables before its tail', (pattern, width) => {
  expect(characterTables(pattern)?.start.length).toBe(width);
});

test('a compiled rule gives the verdict of its pattern', () => {
  const atom = fc.constantFrom('a', 'K', '\\d', '\\W', '.', '[^a]', '[a-c1]', '\\.', 'é', '😀', '\\n', '\\s', '\\b');
  const element = fc
    .tuple(atom, fc.constantFrom('', '', '{2}', '{0}', '?', '+', '{1,2}', '*?'))
    .map(([one, times]) => (one === '\\b' ? one : one + times));
  const source = fc.array(element, { maxLength: 3 }).map((elements) => `^${elements.join('')}$`);
  const text = fc.string({
    unit: fc.constantFrom('a', 'A', 'k', 'K', '\u212a', '1', '.', '\n', 'é', '😀'),
    maxLength: 3,
  });
  const flags = fc.constantFrom('', 'i', 'u', 'iu', 'm', 's', 'v');
  fc.assert(
    fc.property(
      source,
      flags,
      fc.boolean(),
      fc.array(text, { minLength: 40, maxLength: 40 }),
      (pattern, flags, match, texts) => {
        const check = createValidator({
          mappings: [{ T: { properties: { a: [regex({ pattern, flags, match })] } } }],
        }).compile({ type: 'T' });
        expect(texts.map((a) => check({ a })['length'] === 0)).toStrictEqual(
          texts.map((a) => new RegExp(pattern, flags).test(a) === match),
        );
      },
    ),
    { seed: 1221, numRuns: 400 },
  );
});
