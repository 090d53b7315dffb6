import { makeExecutableSchema } from '@graphql-tools/schema';
import { GraphQLDirective, GraphQLObjectType, GraphQLSchema, GraphQLString, graphqlSync } from 'graphql';
import { applyValidation, constraintTypeDefs, toJsonSchema } from 'graphql-verdict';
import { length, uuid } from 'graphql-verdict/engine';
import { brief, problemsIn } from '../support/server';

/** The warnings at start-up, and the violations of one query. */
function outcome(schema, source) {
  const warnings: string[] = [];
  applyValidation(schema, { onWarning: (text) => warnings.push(text.replace('graphql-verdict: ', '')) });
  const { errors = [] } = graphqlSync({ schema, source });
  return { warnings, violations: errors.flatMap(({ extensions }) => brief(extensions.violations)) };
}

describe('extensions.directives', () => {
  function withDirectives(directives, defined: string[] = []) {
    const other = { type: GraphQLString, extensions: { directives: { notBlank: {} } } };
    const args = { id: { type: GraphQLString, extensions: { directives } }, other };
    const query = new GraphQLObjectType({ name: 'Query', fields: { find: { type: GraphQLString, args } } });
    const definitions = defined.map(
      (name) => new GraphQLDirective({ name, locations: ['ARGUMENT_DEFINITION'] as any }),
    );
    return outcome(new GraphQLSchema({ query, directives: definitions }), '{ find(id: "x", other: "y") }');
  }

  test.each([
    ['in a list', [length({ min: 2 })], 'id TOO_SHORT'],
    ['alone', length({ min: 2 }), 'id TOO_SHORT'],
    ['under a name', { length: length({ min: 2 }) }, 'id TOO_SHORT'],
    ['that was not called', [uuid], 'id INVALID_UUID'],
    ['by its bare name', ['uuid'], 'id INVALID_UUID'],
  ])('runs a builder %s', (_name, directives, violation) => {
    expect(withDirectives(directives)).toEqual({ warnings: [], violations: [violation] });
  });

  test.each([
    [[{ name: 'lenght', args: { min: 2 } }], 'lenght', 'length'],
    [{ notblank: {} }, 'notblank', 'notBlank'],
    [{ UUID: {} }, 'UUID', 'uuid'],
  ])('names the near miss in %j', (directives, written, meant) => {
    expect(withDirectives(directives).warnings).toEqual([
      `@${written} on Query.find(id:) is not checked, because there is no such rule. Did you mean @${meant}? If it is another library's directive, add its definition to the schema.`,
    ]);
  });

  test("leaves other libraries' directives alone", () => {
    const directives = { tag: {}, key: {}, auth: {}, cost: {}, rateLimit: {}, inaccessible: {}, urn: {} };
    expect(withDirectives(directives, ['urn'])).toEqual({ warnings: [], violations: [] });
  });
});

describe.each([
  ['after', (sdl) => [constraintTypeDefs, sdl]],
  ['before', (sdl) => [sdl, constraintTypeDefs]],
])("a schema's own @unique, defined %s ours,", (_name, typeDefsOf) => {
  const schemaWith = (location, sdl) =>
    makeExecutableSchema({ typeDefs: typeDefsOf(`directive @unique on ${location} ${sdl}`) });
  const HINT =
    "The schema has a @unique of its own, which was merged with ours. Keep them apart with withConstraints(typeDefs), or with createConstraintTypeDefs({ prefix: 'check' }).";

  test('stays its own where ours cannot stand', () => {
    const schema = schemaWith(
      'FIELD_DEFINITION',
      'type Query { sku: Int @unique find(n: Int @positive): Int @unique }',
    );
    expect(outcome(schema, '{ find(n: 0) }')).toEqual({ warnings: [], violations: ['n TOO_LOW'] });
  });

  test('is named where it runs as a rule', () => {
    const schema = schemaWith('FIELD_DEFINITION', 'type Query { find(ids: [Int] @unique): Int }');
    expect(outcome(schema, '{ find(ids: [1, 1]) }')).toEqual({
      warnings: [`@unique on Query.find(ids:) is checked as a rule. ${HINT}`],
      violations: ['ids IS_NOT_UNIQUE'],
    });
  });

  test('is named as the cause of a problem', () => {
    const schema = schemaWith(
      'FIELD_DEFINITION | INPUT_FIELD_DEFINITION',
      'input A { sku: Int @unique } type Query { find(a: A): Int }',
    );
    expect(problemsIn(() => applyValidation(schema)).map((problem) => problem.endsWith(HINT))).toEqual([true]);
  });
});

test('a schema from another copy of graphql is refused', () => {
  let schema;
  jest.isolateModules(() => {
    schema = jest
      .requireActual('graphql')
      .buildSchema(`${constraintTypeDefs} input A { n: Int @positive } type Query { a(a: A): Int }`);
  });
  const problem = expect.stringMatching(/^schema: It was built by another copy of graphql .* `npm ls graphql`/);
  expect(problemsIn(() => applyValidation(schema))).toEqual([problem]);
  expect(problemsIn(() => toJsonSchema(schema, { type: 'A' }))).toEqual([problem]);
});

test('so is a promise of a schema', () => {
  expect(problemsIn(() => applyValidation(Promise.resolve() as any))).toEqual([
    'schema: It is no GraphQLSchema. Build the schema first, and await it if it is a promise.',
  ]);
});
