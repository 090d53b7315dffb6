import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql, GraphQLScalarType } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { createValidator } from 'graphql-verdict/engine';
import { z } from 'zod';
import { exampleFields, exampleInput, printExample } from '../../scripts/constraint-example';
import { createCatalogue } from '../../src/constraints/catalogue';
import { fileOf, imageBytes } from '../support/uploads';

const reference = readFileSync(join(__dirname, '../../docs/constraints.md'), 'utf8');
const FILES = { 'photo.png': imageBytes('6x4.png'), 'notes.txt': 'Buy milk.' };

const options = {
  schemas: { evenNumber: z.number().multipleOf(2) },
  callbacks: { isEven: (value) => value % 2 === 0 },
  lookups: { userByEmail: (emails) => emails.map((email) => (email === 'ada@example.com' ? { email } : null)) },
  onWarning(text) {
    throw new Error(text);
  },
};

beforeAll(() => {
  // In place of the range service, which knows one password here.
  const suffix = createHash('sha1').update('password').digest('hex').slice(5);
  jest.spyOn(globalThis, 'fetch').mockImplementation(async () => new Response(`${suffix}:9`));
});
afterAll(() => jest.restoreAllMocks());

/** For each error, the constraints that it names, or else its message. */
async function refusals(definition, outcome) {
  const typeDefs = withConstraints(`scalar JSON scalar Upload input Address { city: String @notBlank }
    input Example ${definition.readsRecord ? '@stored(lookup: "byId", key: "context.id")' : ''} { ${exampleFields(definition).join('\n')} } type Query { take(input: Example): Int }`);
  const Upload = new GraphQLScalarType({ name: 'Upload', parseValue: (name: string) => fileOf(name, FILES[name]) });
  const schema = applyValidation(makeExecutableSchema({ typeDefs, resolvers: { Upload } }), {
    ...options,
    lookups: { ...options.lookups, byId: () => [{ value: definition.example.stored }] },
  });
  const { errors = [] } = await graphql({
    schema,
    contextValue: { id: 1 },
    source: `{ take(input: ${exampleInput(definition, outcome)}) }`,
  });
  return errors.flatMap(
    ({ message, extensions }: any) => extensions.violations?.map((one) => one.constraint) ?? message,
  );
}

/** A constraint that only arranges others is refused by the one inside it, or around it. */
const REFUSED_BY = {
  all: 'notBlank',
  collection: 'positive',
  optional: 'positive',
  required: 'collection',
  sequentially: 'notBlank',
  switchOn: 'email',
  valid: 'notBlank',
  when: 'range',
};

const definitions = [...createCatalogue().values()];

test.each(definitions.filter(({ example }) => !('becomes' in example)))(
  "the reference's example of $name holds",
  async (definition) => {
    expect({ passes: await refusals(definition, 'passes'), fails: await refusals(definition, 'fails') }).toStrictEqual({
      passes: [],
      fails: [REFUSED_BY[definition.name] ?? definition.name],
    });
    expect(reference).toContain(printExample(definition));
  },
);

test.each(definitions.filter(({ transform }) => transform))("the reference's example of $name holds", (definition) => {
  const { options = {}, passes, becomes } = definition.example;
  expect(createValidator().transform(passes, { constraints: { definition, options } })).toBe(becomes);
  expect(reference).toContain(printExample(definition));
});

test("the reference's example of skipInvalid holds", async () => {
  const definition = createCatalogue().get('skipInvalid');
  const take = jest.fn(() => 1);
  const typeDefs = withConstraints(`input Address { city: String @notBlank }
    input Example { ${exampleFields(definition).join(' ')} } type Query { take(input: Example): Int }`);
  const schema = applyValidation(makeExecutableSchema({ typeDefs, resolvers: { Query: { take } } }), {
    onWarning() {},
  });
  await graphql({ schema, source: `{ take(input: ${exampleInput(definition, 'passes')}) }` });
  expect(take.mock.calls.map(([, args]: any) => args.input.value)).toEqual([definition.example.becomes]);
  expect(reference).toContain(printExample(definition));
});
