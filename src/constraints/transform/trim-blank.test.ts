import fc from 'fast-check';
import { createValidator, notBlank, trim } from 'graphql-verdict/engine';

const validator = createValidator();
const trimmed = (text) => validator.transform(text, { constraints: [trim()] }) as string;

test.each([
  ['zero-width spaces among spaces', '\u200b \u2060kim\u200b \ufeff\n', 'kim'],
  ['direction marks and a soft hyphen', '\u200e\u202akim\u202c\u00ad', 'kim'],
  ['fillers, a blank Braille cell and a next-line character', '\u3164\u0085kim\u2800\u115f\u{1d159}', 'kim'],
  ['joiners and selectors that change nothing', '\u200dkim\ufe0f\u200d\u{e0067}', 'kim'],
  ['a joiner that joins an emoji to nothing', '👩\u200d', '👩'],
  ['a second selector', '❤\ufe0f\ufe0f\u200b', '❤\ufe0f'],
  ['nothing inside', 'a\u200b b', 'a\u200b b'],
  ['no control character', '\0a\u0007', '\0a\u0007'],
  ['all of a blank text', '\u200b\ufe0f \u{e0100}', ''],
])('trim removes %s', (_name, given, expected) => expect(trimmed(given)).toBe(expected));

test.each([
  ['a heart', '❤\ufe0f'],
  ['a sun as text', '☀\ufe0e'],
  ['a joined emoji', '🏳\ufe0f\u200d⚧\ufe0f'],
  ['the flag of Wales', '🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}'],
  ['a variant of an ideograph', '葛\u{e0100}'],
  ['a Malayalam chillu in its older spelling', 'അവന്\u200d'],
  ['joining forms of an Arabic letter', '\u200dه\u200d'],
  ['a Mongolian variant', 'ᠠ\u180b'],
  ['Hangul syllables with fillers', '\u115f\u1161\u1100\u1160'],
])('trim keeps %s whole', (_name, text) => expect(trimmed(`\u200b ${text}\u200b `)).toBe(text));

test('trim keeps every emoji of Unicode whole', () => {
  const isEmoji = new RegExp('^\\p{RGI_Emoji}$', 'v');
  const candidates = Array.from({ length: 0x1fb00 }, (_one, code) => `${String.fromCodePoint(code)}\ufe0f`);
  const emoji = candidates.filter((one) => isEmoji.test(one));
  expect(emoji.length).toBeGreaterThan(200);
  expect(emoji.filter((one) => trimmed(one) !== one)).toStrictEqual([]);
});

test('trim empties just the texts that notBlank refuses, and a second run changes nothing', () => {
  const unit = fc.constantFrom(...' a\u200b\u200d\ufe0f❤ه\u115f\u1160\u1161\u{e0100}葛\u2800', '\ud800');
  const check = validator.compile({ constraints: [notBlank()] });
  const holds = (text) => {
    const once = trimmed(text);
    expect([once === '', trimmed(once)]).toStrictEqual([(check(text) as unknown[]).length > 0, once]);
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 5 }), holds), { seed: 4, numRuns: 2000 });
});
