import fc from 'fast-check';
import { countSegments } from './segments';

test.each(['grapheme', 'word'])('counts each %s as one pass over the whole text does', (granularity) => {
  const unit = fc.constantFrom('a', "n't", ' ', '3.5', '-', '🇩', '👨‍👩‍👧', '\u0301', '\r\n', 'x'.repeat(300));
  fc.assert(
    fc.property(fc.array(unit, { minLength: 100, maxLength: 300 }), (units) => {
      const text = units.join('');
      const segments = [...new Intl.Segmenter('en', { granularity }).segment(text)];
      expect(countSegments(text, granularity, Infinity)).toBe(
        segments.filter((one) => one.isWordLike !== false).length,
      );
    }),
    { seed: 1, numRuns: 12 },
  );
});
