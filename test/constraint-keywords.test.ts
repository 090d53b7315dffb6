import Ajv2020 from 'ajv/dist/2020';
import fc from 'fast-check';
import * as rules from 'graphql-verdict/engine';
import { createValidator } from 'graphql-verdict/engine';
import { jsonSchemaOf } from './support/format';

const ajv = new Ajv2020({ strictTypes: false });

const scalar = fc.oneof(
  fc.constantFrom(null, true, false, 0, 1, -3, 1.5, 0.07, 6, 3e21, '', ' ', 'a', 'a.', '1'),
  fc.string({ unit: fc.constantFrom('a', '.', '😀', '\u0301', '€', '\ud83d'), maxLength: 4 }),
);
const value = fc.oneof(scalar, scalar, fc.array(scalar, { maxLength: 3 }), fc.record({ a: scalar }));

test.each([
  ['notNull', {}],
  ['notBlank', {}],
  ['notBlank', { allowNull: true, trim: false }],
  ['blank', {}],
  ['isNull', {}],
  ['isTrue', {}],
  ['type', { type: ['numeric', 'list'] }],
  ['length', { min: 1, max: 2 }],
  ['length', { min: 4, max: 6, countUnit: 'bytes' }],
  ['length', { min: 1, max: 1, countUnit: 'graphemes' }],
  ['regex', { pattern: '^a+$', allowEmpty: true }],
  ['regex', { pattern: '^a*$', match: false, allowEmpty: true }],
  ['regex', { pattern: '^.$', flags: 'u' }],
  ['startsWith', { value: 'a.' }],
  ['endsWith', { value: '😀' }],
  ['notContains', { value: '.' }],
  ['equalTo', { value: 1 }],
  ['notEqualTo', { value: 'a' }],
  ['greaterThan', { value: 0 }],
  ['negativeOrZero', {}],
  ['range', { min: 0.07, max: 6 }],
  ['divisibleBy', { value: -3 }],
  ['count', { min: 1, max: 2 }],
  ['unique', {}],
  ['choice', { choices: ['a', 1] }],
  ['choice', { choices: ['a', null], match: false }],
  ['choice', { choices: ['a', 1, true], multiple: true, max: 2 }],
])('the keywords of %s %j refuse some values, and none that the rule accepts', (name, options) => {
  const rule = rules[name](options);
  const check = createValidator().compile({ constraints: rule });
  const schemaAccepts = ajv.compile(jsonSchemaOf(rule));
  const refused = fc.sample(value, { seed: 1, numRuns: 2000 }).filter((one) => !schemaAccepts(one));
  expect(refused).not.toHaveLength(0);
  expect(refused.filter((one) => check(one).length === 0)).toStrictEqual([]);
});
