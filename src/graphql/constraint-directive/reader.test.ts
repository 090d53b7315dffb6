import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import { graphql, parse } from 'graphql';
import { constraintDirectiveTypeDefs, validateQuery } from 'graphql-constraint-directive';
import { applyValidation, constraintTypeDefs, createConstraintTypeDefs } from 'graphql-verdict';
import { brief } from '../../../test/support/server';

const OURS = [createConstraintTypeDefs({ constraintDirective: true })];

function serve(type, args, options = {}, definitions: any[] = OURS) {
  const sdl = `type Query { f(v: ${type} @constraint(${args})): Int }`;
  const warnings: string[] = [];
  const schema = makeExecutableSchema({ typeDefs: [...definitions, sdl] });
  applyValidation(schema, { onWarning: (text) => warnings.push(text), ...options });
  const source = `query ($v: ${type}) { f(v: $v) }`;
  const violations = async (v) => {
    const [error] = (await graphql({ schema, source, variableValues: { v } })).errors ?? [];
    return error ? (error.extensions.violations as any[]).map(({ code, message }) => [code, message]) : [];
  };
  const theyAccept = (v) => validateQuery(schema, parse(source), { v }).length === 0;
  return { violations, theyAccept, warnings };
}

const text = fc.string({ unit: fc.constantFrom('a', 'b', '😀', '\ufe0f', '\u0301'), maxLength: 6 });
const some = (...values) => fc.constantFrom(...values, '', 'x', null);
const day = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }).map((one) => one.toISOString());

test.each<any>([
  ['String', 'minLength: 2, maxLength: 3, uniqueTypeName: "T"', text],
  ['ID', 'startsWith: "a", endsWith: "b"', text],
  ['[String!]', 'contains: "a", notContains: "bb", minItems: 1, maxItems: 2', fc.array(text, { maxLength: 3 })],
  ['String', 'pattern: "^a.?$", maxLength: 0, min: 3', text],
  ['Int', 'min: 2, max: 8, multipleOf: 2', fc.nat(10)],
  ['Float', 'exclusiveMin: 0, exclusiveMax: 2', fc.nat(6).map((one) => one / 2)],
  ['String', 'format: "byte"', fc.oneof(fc.base64String(), some('a===', 'abc'))],
  ['String', 'format: "date"', fc.oneof(day, some('2024', '2024-02-29', '2024-W05-1', '2024-366', '20240131'))],
  ['String', 'format: "date-time"', fc.oneof(day, some('2024-01-31 09:00:00+01:00', '2024-01-31'))],
  ['String', 'format: "email"', fc.oneof(fc.emailAddress(), some('jö@bücher.de', '"a b"@c.de', 'a@b', 'a..b@c.de'))],
  ['String', 'format: "ipv4"', fc.oneof(fc.ipV4(), fc.ipV4Extended())],
  ['String', 'format: "ipv6"', fc.oneof(fc.ipV6(), some('fe80::1%eth0'))],
  ['String', 'format: "uri"', fc.oneof(fc.webUrl(), some('example.com', 'ftp://10.0.0.1/a|b', 'http://localhost'))],
  ['String', 'format: "uuid"', fc.oneof(fc.uuid(), some('00000000-0000-0000-0000-000000000000'))],
])('agrees with the package on %s @constraint(%s)', async (type, args, values) => {
  const { violations, theyAccept } = serve(type, args);
  const agrees = async (value) => ((await violations(value)).length === 0) === theyAccept(value);
  await fc.assert(fc.asyncProperty(values, agrees), { seed: 8, numRuns: 80 });
});

test.each([
  ['Float', 'multipleOf: 0.01', 19.99, true],
  ['String', 'format: "date"', '2023-02-30', false],
  ['String', 'format: "date-time"', '2023-02-30T00:00:00Z', false],
])('does not copy the fault in %s @constraint(%s)', async (type, args, value, isValid) => {
  const { violations, theyAccept } = serve(type, args);
  expect([(await violations(value)).length === 0, theyAccept(value)]).toStrictEqual([isValid, !isValid]);
});

test('checks input fields, and goes on checking after a __typename', async () => {
  const sdl = 'input In { name: String @constraint(minLength: 3) } type Out { f(v: In): Int } type Query { out: Out }';
  const schema = applyValidation(makeExecutableSchema({ typeDefs: [...OURS, sdl] }));
  const source = '{ __typename out { __typename f(v: { name: "a" }) } }';
  const { errors } = await graphql({ schema, source, rootValue: { out: {} } });
  expect(errors.flatMap(({ extensions }) => brief(extensions.violations))).toStrictEqual(['v.name TOO_SHORT']);
  expect(validateQuery(schema, parse(source), {})).toStrictEqual([]);
});

test('says an errorMessage once', async () => {
  const { violations } = serve('String', 'minLength: 3, contains: "a", errorMessage: "No."');
  expect(await violations('b')).toStrictEqual([['TOO_SHORT', 'No.']]);
});

test("calls an own format, under the package's own definition", async () => {
  const even = (value, { format }) => {
    if (value.length % 2) throw new Error(`Not ${format}`);
  };
  const definitions = [constraintTypeDefs, constraintDirectiveTypeDefs];
  const { violations } = serve('String', 'format: "even"', { formats: { even } }, definitions);
  expect([await violations('ab'), await violations('a')]).toStrictEqual([[], [['INVALID_FORMAT', 'Not even']]]);
});

test('an unknown format stops the start', () => {
  expect(() => serve('String', 'format: "emial"')).toThrow('There is no format "emial". Did you mean "email"?');
});

test('warns of a use on an output field', () => {
  const { warnings } = serve('Int', 'min: 1', {}, [...OURS, 'type User { age: Int @constraint(min: 1) }']);
  expect(warnings).toStrictEqual([expect.stringContaining('@constraint on User.age is not checked')]);
});
