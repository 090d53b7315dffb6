import { defineConstraint, email, length, notBlank, regex } from 'graphql-verdict/engine';
import { createDecorator } from 'graphql-verdict/type-graphql';

export const singleLine = defineConstraint({
  name: 'singleLine',
  description: 'One line of text.',
  options: { max: { type: 'int', required: true }, allowBlank: { type: 'boolean', default: false } },
  constraints: ({ max, allowBlank }) => [
    ...(allowBlank ? [] : [notBlank({ allowNull: true })]),
    length({ max }),
    // PostgreSQL stores neither a NUL nor half a surrogate pair.
    regex({ pattern: '[\\p{Cc}\\p{Cs}]', flags: 'u', match: false, message: 'Must not contain control characters.' }),
  ],
});

export const SingleLine = createDecorator(singleLine);

export const emailAddress = defineConstraint({
  name: 'emailAddress',
  description: 'An email address that mail servers can carry.',
  constraints: () => [email(), length({ max: 254 })],
});

export const password = defineConstraint({
  name: 'password',
  description: 'A password of 8 to 256 characters.',
  constraints: () => [length({ min: 8, max: 256 })],
});

export const identifier = defineConstraint({
  name: 'identifier',
  description: 'Capital letters and digits, as in a plate or a discount code.',
  options: { min: { type: 'int', required: true }, max: { type: 'int', required: true } },
  constraints: ({ min, max }) => [
    length({ min, max }),
    regex({ pattern: '^[A-Z0-9]*$', message: 'Use only capital letters and digits.' }),
  ],
});

export const Identifier = createDecorator(identifier);
