import { defineConstraint, defineTransform, email, length, notBlank, regex } from 'graphql-verdict/engine';
import { createDecorator } from 'graphql-verdict/type-graphql';

export const singleLine = defineConstraint({
  name: 'singleLine',
  description: 'One line of text.',
  options: { max: { type: 'int', required: true }, allowBlank: { type: 'boolean', default: false } },
  describe: ({ max, allowBlank }) =>
    `One line of at most ${max} characters, without control characters.${allowBlank ? '' : ' Not blank.'}`,
  constraints: ({ max, allowBlank }) => [
    ...(allowBlank ? [] : [notBlank({ allowNull: true })]),
    length({ max }),
    // Unicode's mandatory line breaks. The last two are no control characters.
    regex({ pattern: '[\\n\\v\\f\\r\\u0085\\u2028\\u2029]', match: false, message: 'Keep this on one line.' }),
    // PostgreSQL stores neither a NUL nor half a surrogate pair.
    regex({ pattern: '[\\p{Cc}\\p{Cs}]', flags: 'u', match: false, message: 'Must not contain control characters.' }),
  ],
});

export const SingleLine = createDecorator(singleLine);

export const emailAddress = defineConstraint({
  name: 'emailAddress',
  description: 'An email address that mail servers can carry.',
  constraints: () => [email(), length({ max: 254, countUnit: 'bytes' })],
});

export const password = defineConstraint({
  name: 'password',
  description: 'A password of 8 to 256 characters.',
  describe: () => 'Between 8 and 256 characters, without NUL or half a surrogate pair.',
  constraints: () => [
    length({ min: 8, max: 256 }),
    // scrypt ignores NULs at the end, and UTF-8 has the same bytes for every half of a surrogate pair.
    regex({ pattern: '[\\0\\p{Cs}]', flags: 'u', match: false, message: 'Must not contain control characters.' }),
  ],
});

export const identifier = defineConstraint({
  name: 'identifier',
  description: 'Capital letters and digits, as in a plate or a discount code.',
  options: { min: { type: 'int', required: true }, max: { type: 'int', required: true } },
  describe: ({ min, max }) => `Between ${min} and ${max} capital letters and digits.`,
  constraints: ({ min, max }) => [
    length({ min, max }),
    regex({ pattern: '^[A-Z0-9]*$', message: 'Use only capital letters and digits.' }),
  ],
});

export const Identifier = createDecorator(identifier);

export const withoutSpaces = defineTransform({
  name: 'withoutSpaces',
  description: 'Spaces are removed.',
  appliesTo: 'string',
  transform: (text) => text.replace(/\s/g, ''),
});
