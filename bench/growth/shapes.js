// Hostile values. Each function takes the bytes that its value should have in JSON.

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const repeated = (unit, size) => unit.repeat(size / Buffer.byteLength(unit));

export function listOf(size, make) {
  const count = size / (Buffer.byteLength(JSON.stringify(make(size)) ?? 'null') + 1);
  return times(count, make);
}

export const aliases = (size, field) => times(size / (field.length + 8), (index) => `a${index}:${field}`).join(' ');

/** Most end in a character that spoils a match, which is when patterns go back and try again. */
export const TEXTS = {
  letters: (size) => `${repeated('a', size)}!`,
  digits: (size) => `${repeated('1', size)}x`,
  'white space': (size) => `a${repeated(' \u200b', size)}a`,
  punctuation: (size) => `${repeated('a.-', size)}@`,
  'unsorted marks': (size) => `a${repeated('\u0301', size / 2)}${repeated('\u0316', size / 2)}`,
  'Greek, Arabic and Devanagari': (size) => repeated("Σ'ﷺक्‍ष", size),
  'Chinese and Thai': (size) => repeated('中文', size / 2) + repeated('ภาษา', size / 2),
  'joined emoji and flags': (size) => repeated('👩\u200d', size / 2) + repeated('🇳🇴', size / 2),
};

/** A text that starts and ends as a valid one does gets furthest into a parser. */
export function stretched(example) {
  const around = (at) => (size) => example.slice(0, at) + repeated(example.slice(at, at + 2), size) + example.slice(at);
  return {
    'its example, stretched early': around(0),
    'its example, stretched late': around(Math.max(0, example.length - 2)),
  };
}

const day = (index) => new Date(Date.UTC(1000, 0, 1 + index)).toISOString().slice(0, 10).split('-').reverse().join('.');

/** One number in ever new spellings, which are all different IDs. */
const one = (index) =>
  `${'0'.repeat(index % 20)}1.${'0'.repeat(((index / 20) % 20) + 1)}e${'0'.repeat(((index / 400) % 30) + 1)}`;

/**
 * The kinds of value that two inputs are compared as. `small` makes the nth of many distinct values, and `other` one
 * that is none of those.
 */
export const KINDS = {
  text: {
    type: 'String',
    small: (index) => `aa${index}`,
    other: () => 'ab',
    large: (size) => `${repeated('a', size / 2)}b${repeated('a', size / 2)}`,
    rival: (size) => repeated('a', size),
  },
  duration: { type: 'String', small: (index) => `P${index}D`, large: (size) => `P${repeated('0', size)}1D` },
  instant: { type: 'String', small: () => '2030-01-01', large: (size) => `2030-01-01T00:00:00.${repeated('1', size)}` },
  decimal: {
    type: 'String',
    rules: '@decimal',
    small: (index) => `${index}.5`,
    other: () => '0.1',
    large: (size) => repeated('1', size),
  },
  version: {
    type: 'String',
    rules: '@semver',
    small: (index) => `1.0.${index}`,
    large: (size) => `1.0.0-${repeated('1.', size)}1`,
  },
  ID: { type: 'ID', small: one, other: () => '+1', large: (size) => repeated('1', size) },
  'formatted date': { type: 'String', rules: '@dateTime(format: "d.m.Y")', small: day, other: () => day(-1) },
  object: {
    type: 'Stay',
    types: 'input Stay { id: ID, day: String @dateTime(format: "d.m.Y") }',
    small: (index) => ({ id: '1', day: day(index) }),
    other: () => ({ id: '1', day: day(-1) }),
  },
  JSON: {
    type: 'JSON',
    small: (index) => ({ index }),
    other: () => ({ index: -1 }),
    large: (size) => Object.fromEntries(times(size / 12, (index) => [`k${index}`, 0])),
  },
  list: {
    type: '[Int]',
    small: (index) => [index],
    other: () => [-1],
    large: (size) => listOf(size, (index) => index),
  },
};
