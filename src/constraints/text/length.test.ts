import fc from 'fast-check';
import { descriptionOf, megabyte } from '../../../test/support/format';
import { causeOf, codesOf, reportsOf, testVerdicts, violationsBeside } from '../../../test/support/rules';
import { ref } from '../../core/reference';
import { length } from './length';

const FAMILY = '👨‍👩‍👧';

testVerdicts([
  ['counts an astral character once', length({ min: 2 }), ['ab', '𝒜𝒜', null], ['', '𝒜'], 'TOO_SHORT'],
  ['includes the maximum', length({ max: 2 }), ['𝒜𝒜'], ['abc', megabyte('😀'), megabyte('\ud800')], 'TOO_LONG'],
  ['counts symbols', length({ max: 2, countUnit: 'symbols' }), ['❤️❤️'], ['abc', 'a\ufe0f\ufe0f\ufe0f'], 'TOO_LONG'],
  ['counts bytes', length({ max: 3, countUnit: 'bytes' }), ['abc', '€'], ['éé', megabyte('é')], 'TOO_LONG'],
  [
    'counts graphemes',
    length({ max: 2, countUnit: 'graphemes' }),
    [FAMILY + FAMILY, megabyte('\u0301', 'e')],
    ['abc', megabyte('🇩🇪'), megabyte('\u0301', 'e', 'a'.repeat(500_000))],
    'TOO_LONG',
  ],
  ['counts 1 MB of graphemes', length({ min: 2 ** 21, countUnit: 'graphemes' }), [], [megabyte('🇩🇪')], 'TOO_SHORT'],
]);

test.each([
  [{ min: 2 }, 'a', ['TOO_SHORT', 'Use at least 2 characters.', { min: 2 }]],
  [{ max: 1 }, 'ab', ['TOO_LONG', 'Use at most 1 character.', { max: 1 }]],
  [{ min: 3, max: 3 }, 'ab', ['NOT_EQUAL_LENGTH', 'Use exactly 3 characters.', { min: 3, max: 3 }]],
  [{ max: 2, countUnit: 'bytes' }, '€', ['TOO_LONG', 'Use at most 2 bytes.', { max: 2 }]],
])('reports %j', (options, text, report) => expect(reportsOf(text, length(options))).toStrictEqual([report]));

test('its short cuts agree with plain counting', () => {
  const sizeIn = {
    codepoints: (text) => [...text].length,
    bytes: (text) => Buffer.byteLength(text),
    graphemes: (text) => [...new Intl.Segmenter().segment(text)].length,
  };
  const texts = fc.string({ unit: fc.constantFrom('a', 'é', '€', '😀', '\u0301', '\ud800'), maxLength: 8 });
  fc.assert(
    fc.property(texts, fc.nat(8), fc.nat(8), fc.constantFrom(...Object.keys(sizeIn)), (text, min, more, countUnit) => {
      const size = sizeIn[countUnit](text);
      const max = min + more + 1;
      const expected = size < min ? ['TOO_SHORT'] : size > max ? ['TOO_LONG'] : [];
      expect(codesOf(text, length({ min, max, countUnit }))).toStrictEqual(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('nothing passes limits that a client reversed', () => {
  const rule = length({ min: ref('min'), max: ref('max') });
  const codes = ['a', 'abc', 'abcdef'].map((value) => violationsBeside({ value, min: 5, max: 2 }, rule)[0].code);
  expect(codes).toStrictEqual(['TOO_SHORT', 'TOO_SHORT', 'TOO_LONG']);
});

test('refuses senseless limits at start-up', () => {
  expect([causeOf(length()), causeOf(length({ min: 3, max: 2 }))]).toStrictEqual([
    expect.stringContaining('no limit'),
    expect.stringContaining('nothing can pass'),
  ]);
});

test.each([
  [{ min: 8 }, 'At least 8 characters.'],
  [{ max: 1, countUnit: 'bytes' }, 'At most 1 byte.'],
  [{ min: 1, max: 3 }, 'Between 1 and 3 characters.'],
  [{ min: 2, max: 2 }, 'Exactly 2 characters.'],
])('describes %j', (options, words) => expect(descriptionOf(length(options))).toBe(words));
