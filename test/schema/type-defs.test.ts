import { buildSchema, isSpecifiedScalarType } from 'graphql';
import { applyValidation, constraintTypeDefs, createConstraintTypeDefs, defineConstraint } from 'graphql-verdict';
import { problemsIn, schemaOf, serve } from '../support/server';

const multipleOfThree = defineConstraint({
  name: 'triple',
  description: 'A multiple of three.',
  appliesTo: 'integer',
  messages: { NOT_TRIPLE: 'Use a multiple of three.' },
  check: (value) => (value % 3 === 0 ? undefined : { code: 'NOT_TRIPLE' }),
});

test('the directives add two scalars to a schema, and also read as SDL', () => {
  const types = Object.values(buildSchema(`${constraintTypeDefs}`).getTypeMap());
  const added = types.filter((type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type));
  expect(added.map(({ name }) => name)).toStrictEqual(['VerdictValue', 'VerdictConstraint']);
});

test.each([
  ['check', 'checkLength', 'checkTriple', 'checkValidate'],
  ['v_', 'v_length', 'v_triple', 'v_validate'],
])('the prefix %s and own constraints are found from the schema alone', async (prefix, length, triple, validate) => {
  const typeDefs = createConstraintTypeDefs({ prefix, constraints: [multipleOfThree] });
  const sdl = `directive @length(max: Int) on ARGUMENT_DEFINITION
    type Query { f(a: String @${length}(min: 3, groups: "x") @length(max: 0), n: Int @${triple}): Boolean @${validate}(groups: ["x", "Default"]) }`;
  expect(await (await serve(sdl, {}, { typeDefs })).faults('{ f(a: "x", n: 4) }')).toStrictEqual([
    'a TOO_SHORT',
    'n NOT_TRIPLE',
  ]);
});

test('a directive whose constraint was lost on the way through SDL text is refused, not skipped', () => {
  const sdl = `${createConstraintTypeDefs({ constraints: [multipleOfThree] })} type Query { f(n: Int @triple): Boolean }`;
  expect(problemsIn(() => applyValidation(buildSchema(sdl)))).toStrictEqual([
    'Query.f(n:): The constraint behind @triple is unknown. Add it to the option `constraints`.',
  ]);
  expect(problemsIn(() => applyValidation(buildSchema(sdl), { constraints: [multipleOfThree] }))).toStrictEqual([]);
});

test('two own constraints with one name are refused', () => {
  const twin = defineConstraint({ name: 'triple', description: '', constraints: () => [] });
  expect(problemsIn(() => schemaOf('type Query { a: Int }', { constraints: [multipleOfThree, twin] }))).toStrictEqual([
    'triple: Its name is taken. Choose another name in defineConstraint.',
  ]);
});
