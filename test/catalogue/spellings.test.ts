import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphqlSync } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import * as builders from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import { createCatalogue } from '../../src/constraints/catalogue';
import { takesReference } from '../../src/core/option';
import { schemaOf } from '../support/server';

const definitions = [...createCatalogue().values()];
const standalone = definitions.filter(({ onlyInside }) => !onlyInside);
const capitalised = (name) => name[0].toUpperCase() + name.slice(1);

const settings = {
  lookups: { users: () => [] },
  callbacks: { check() {} },
  schemas: { any: { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } } as const },
  onWarning() {},
};
const REQUIRED = { string: 'a', int: 2, number: 2, bound: 2, value: 2, pattern: 'a', expression: 'true' };
const NAMES = { field: 'other', lookup: 'users', callback: 'check', constraints: [], constraintMap: {} };
const NESTS = ['all', 'atLeastOneOf', 'sequentially', 'when'];
const CHOSEN = {
  callback: { callback: 'check' },
  choice: { choices: ['a'] },
  count: { min: 1 },
  expression: { expression: 'true' },
  length: { min: 1 },
  notCompromisedPassword: { endpoint: 'http://127.0.0.1:9/' },
  range: { min: 1 },
  standardSchema: { name: 'any' },
  switchOn: { cases: { a: [] } },
  type: { type: 'string' },
  when: { expression: 'true' },
  wordCount: { min: 1 },
};

/** The least options with which a rule starts, without its nested rules. */
function optionsOf({ name, options }) {
  const required = Object.entries<any>(options).filter(([, spec]) => spec.required);
  const values = required.map(([key, { type, oneOf }]) => [key, oneOf?.[0] ?? REQUIRED[type] ?? NAMES[type]]);
  return { ...Object.fromEntries(values), ...CHOSEN[name] };
}

const nesting = ({ name }, rule) => (NESTS.includes(name) ? { constraints: [rule] } : {});
const literal = (options) => JSON.stringify(options).replace(/"(\w+)":/g, '$1:');

function introspected({ name, readsRecord }: any, directive, own = []) {
  const mappings = readsRecord ? [...own, { In: { stored: { lookup: 'users', key: 'other' } } }] : own;
  const type = { valid: 'In', skipInvalid: '[Int]' }[name] ?? 'JSON';
  const sdl = `scalar JSON input In { other: JSON, v: ${type} ${directive} } type Query { f(i: In): Int }`;
  const schema = applyValidation(schemaOf(sdl, { constraints: [builders[name]] }), { ...settings, mappings });
  const { data }: any = graphqlSync({ schema, source: '{ __type(name: "In") { inputFields { description } } }' });
  return data.__type.inputFields[1].description;
}

const built = (definition, more = {}) => {
  const options = { ...optionsOf(definition), ...nesting(definition, builders.notNull()), ...more };
  return introspected(definition, '', [{ In: { properties: { v: [builders[definition.name](options)] } } }]);
};

function expectSentence(description) {
  expect(description).toMatch(/^Rules:\n- [A-Z].*[.)]$/);
  expect(description).not.toMatch(/undefined|\[object|NaN|"waits"/);
}

test.each(standalone)('$name is the same rule as a builder, a directive and a mapping name', (definition) => {
  const { name } = definition;
  const written = literal({ ...optionsOf(definition), ...nesting(definition, { notNull: {} }) }).slice(1, -1);
  const entry = { [capitalised(name)]: { ...optionsOf(definition), ...nesting(definition, { NotNull: {} }) } };
  const mapping = parseMapping(JSON.stringify({ In: { properties: { v: [entry] } } }), { format: 'json' });
  const description = built(definition);
  expectSentence(description);
  expect([
    introspected(definition, `@${name}${written && `(${written})`}`),
    introspected(definition, '', [mapping]),
  ]).toStrictEqual([description, description]);
});

const NEEDS = { 'choice.min': { multiple: true }, 'choice.max': { multiple: true } };

test.each(
  standalone.flatMap((definition) =>
    Object.keys(definition.options)
      .filter((option) => takesReference(definition.options[option]))
      .map((option) => [`${definition.name}.${option}`, definition, option] as const),
  ),
)('%s reads well as a reference', (label, definition, option) => {
  expectSentence(built(definition, { ...NEEDS[label], [option]: builders.ref('other') }));
});

test('the reference has every constraint', () => {
  const page = readFileSync(join(__dirname, '../../docs/constraints.md'), 'utf8');
  const headings = [...page.matchAll(/^### (\w+)$/gm)].map(([, name]) => name);
  expect(headings.sort()).toStrictEqual(definitions.map(({ name }) => name).sort());
});
