import { withMarksInOrder } from './canonical-order';

const MARKS = [...'\u0301\u0316\u0327\u0334\u0345\u0344\u0f73\u05b0\u093e\u034f\uff9e\u3099\u{1d165}\u{1d16d}'];
const OTHERS = [...'aé\u1ec7か각\ufdfa', '\ud800'];

test.each(['NFC', 'NFD', 'NFKC', 'NFKD'])('ordering the marks changes no text in %s', (form) => {
  let seed = 7;
  const pick = (from) => from[(seed = (seed * 48271) % 2147483647) % from.length];
  for (let round = 0; round < 50; round++) {
    const text = Array.from({ length: 400 }, (_, index) => pick(index % 57 === round ? OTHERS : MARKS)).join('');
    const ordered = withMarksInOrder(text, form);
    expect(ordered).not.toBe(text);
    expect(ordered.normalize(form)).toBe(text.normalize(form));
  }
});

test('leaves normalize nothing to move in a long run', () => {
  const text = `a${'\u0301\u0f73\uff9e\u0316'.repeat(100)}`;
  expect(withMarksInOrder(text, 'NFKC')).toBe(text.normalize('NFKD'));
});
