import { build, taking, verdict } from '../type-graphql/support';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Ajv2020 from 'ajv/dist/2020';
import { buildSchema, graphqlSync } from 'graphql';
import { applyValidation, constraintTypeDefs, createConstraintTypeDefs, toJsonSchema } from 'graphql-verdict';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import * as engine from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import * as decorators from 'graphql-verdict/type-graphql';
import { Field, InputType } from 'type-graphql';
import { createCatalogue } from '../../src/constraints/catalogue';
import { isDefaultDirective } from '../../src/constraints/default-directives';
import { run } from '../../src/tools/cli/run';
import { generate, issuesOf, load } from '../codegen/support';
import { brief, problemsIn, schemaOf } from '../support/server';

const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
const sdlWith = (rule, type = 'String') => `input In { v: ${type} ${rule} } type Query { take(input: In): Boolean }`;
const directivesOf = (document) => document.definitions.flatMap((node) => (node.locations ? node.name.value : []));

function judge(schema, value, options = {}) {
  const source = `{ take(input: { v: ${JSON.stringify(value)} }) }`;
  const { errors = [] } = graphqlSync({ schema: applyValidation(schema, { onWarning() {}, ...options }), source });
  return errors.flatMap(({ extensions, message }) => (extensions.violations ? brief(extensions.violations) : message));
}

describe.each([
  ['alpha', 'abc', 'ab1', 'INVALID_ALPHA'],
  ['alphanumeric', 'ab1', 'ab-1', 'INVALID_ALPHANUMERIC'],
  ['ascii', 'a-1', 'é', 'INVALID_ASCII'],
  ['duration', 'PT5M', '5m', 'INVALID_DURATION'],
  ['hex', 'ff', 'fg', 'INVALID_HEX'],
  ['jwt', 'eyJhbGciOiJub25lIn0.e30.', 'a.b', 'INVALID_JWT'],
  ['latitude', '-12.5', 'north', 'INVALID_LATITUDE'],
  ['latitude', -12.5, 90.5, 'INVALID_LATITUDE'],
  ['longitude', 120.5, -180.5, 'INVALID_LONGITUDE'],
  ['mimeType', 'text/csv', 'csv', 'INVALID_MIME_TYPE'],
  ['objectId', 'a'.repeat(24), 'a', 'INVALID_OBJECT_ID'],
  ['postalCode', '1012 AB', 'none', 'INVALID_POSTAL_CODE'],
  ['semver', '1.2.3', '1.2', 'INVALID_SEMVER'],
])('%s takes %p and refuses %p', (name, good, bad, code) => {
  const type = typeof good === 'number' ? 'Float' : 'String';
  const expected = [[], [`input.v ${code}`]];
  const declared = (scalar = type) => schemaOf(sdlWith(`@${name}`, scalar), { constraints: [engine[name]] });
  const mapped = (mapping) =>
    [good, bad].map((value) => judge(schemaOf(sdlWith('', type)), value, { mappings: [mapping] }));

  test('as a directive, in code and in a mapping file', () => {
    expect([
      [good, bad].map((value) => judge(declared(), value)),
      mapped({ In: { properties: { v: [engine[name]()] } } }),
      mapped(parseMapping(`In: { properties: { v: [${capitalised(name)}] } }`, { format: 'yaml' })),
    ]).toStrictEqual([expected, expected, expected]);
  });

  test('as a decorator, and in the SDL that is printed from it', async () => {
    @InputType()
    class In {}
    Field(() => (type === 'Float' ? Number : String))(In.prototype, 'v');
    decorators[capitalised(name)]()(In.prototype, 'v');
    const schema = await build(taking(In));
    const ask = (value) => verdict(schema, `{ take(input: { v: ${JSON.stringify(value)} }) }`);
    const printed = printSchemaWithRules(schema);
    expect([await ask(good), await ask(bad)]).toEqual(expected);
    expect(judge(buildSchema(printed), bad)).toStrictEqual(expected[1]);
  });

  test('in a list of lists', () => {
    expect(judge(declared(`[[${type}]]`), [[good, null], [bad]])).toStrictEqual([`input.v[1][0] ${code}`]);
  });

  test('in a form and in JSON Schema', async () => {
    const { InSchema } = load(await generate(sdlWith(`@${name}`, type)));
    const exported = toJsonSchema(declared(), { type: 'In' });
    const takes = new Ajv2020({ strictTypes: true, allowUnionTypes: true, keywords: ['x-schema-org'] }).compile(
      exported,
    );
    expect([good, bad].map((v) => [brief(issuesOf(InSchema, { v })), takes({ v })])).toStrictEqual([
      [[], true],
      [[`v ${code}`], false],
    ]);
  });
});

test('constraintTypeDefs has the default directives, and a listed constraint adds its own alone', () => {
  const names = [...createCatalogue().keys()].filter(isDefaultDirective);
  const defaults = ['validate', 'groupSequence', 'groupProvider', ...names];
  expect(names).toHaveLength(79);
  expect(directivesOf(constraintTypeDefs)).toStrictEqual(defaults);
  const listed = directivesOf(createConstraintTypeDefs({ constraints: [engine.hex, engine.hex, engine.email] }));
  expect(listed.sort()).toStrictEqual([...defaults, 'hex'].sort());
});

test('a directive on request takes the prefix', () => {
  const schema = schemaOf(sdlWith('@checkHex'), { prefix: 'check', constraints: [engine.hex] });
  expect(judge(schema, 'g')).toStrictEqual(['input.v INVALID_HEX']);
});

test('a nested rule needs no directive', () => {
  const schema = schemaOf(sdlWith('@sequentially(constraints: [{ hex: {} }])'));
  expect(judge(schema, 'g')).toStrictEqual(['input.v INVALID_HEX']);
});

describe("a schema's own directive of such a name", () => {
  const own = (name) => `directive @${name}(unit: String) on INPUT_FIELD_DEFINITION input Other { a: String @FIRST }`;

  test.each([
    ['', 'duration', 'email'],
    ['check', 'checkDuration', 'checkEmail'],
  ])('stays its own with the prefix "%s"', (prefix, name, first) => {
    const schema = schemaOf(own(name).replace('FIRST', first) + sdlWith(`@${name}(unit: "s")`), { prefix });
    const onWarning = jest.fn();
    expect([judge(schema, '5', { onWarning }), onWarning.mock.calls]).toStrictEqual([[], []]);
    expect(printSchemaWithRules(schema)).toContain(`v: String @${name}(unit: "s")`);
  });

  test('stays its own for the command, which knows ours without their definitions', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'verdict-'));
    const file = join(folder, 'schema.graphql');
    writeFileSync(file, own('duration').replace('FIRST', 'semver') + sdlWith('@duration(unit: "s") @hex'));
    const [checked, explained] = [await run(['check', file], false), await run(['explain', 'Query.take', file], false)];
    rmSync(folder, { recursive: true });
    expect([checked.status, /not defined/.test(checked.out)]).toStrictEqual([0, false]);
    expect([/Hexadecimal/.test(explained.out), /duration/i.test(explained.out)]).toStrictEqual([true, false]);
  });
});

describe("a user's constraint of such a name wins", () => {
  const hex = engine.defineConstraint({
    name: 'hex',
    description: 'A spell.',
    messages: { NO_SPELL: 'Cast a spell.' },
    check: (value) => (value === 'shazam' ? undefined : { code: 'NO_SPELL' }),
  });
  const expected = [[], ['input.v NO_SPELL']];
  const both = (schemaFor, options = {}) => ['shazam', 'ff'].map((value) => judge(schemaFor(), value, options));

  test.each([[[hex]], [[hex, engine.hex]], [[engine.hex, hex]]])('in SDL (%#)', (constraints) => {
    expect(both(() => schemaOf(sdlWith('@hex'), { constraints }))).toStrictEqual(expected);
  });

  test('in SDL text, where ours never stands in for it', () => {
    const fromText = () => buildSchema(`${createConstraintTypeDefs({ constraints: [hex] })} ${sdlWith('@hex')}`);
    expect(both(fromText, { constraints: [hex] })).toStrictEqual(expected);
    expect(problemsIn(() => applyValidation(fromText()))).toStrictEqual([
      'In.v: The constraint behind @hex is unknown. Add it to the option `constraints`.',
    ]);
  });

  test('in a mapping file', () => {
    const mapping = parseMapping('In: { properties: { v: [Hex] } }', { format: 'yaml', constraints: [hex] });
    expect(both(() => schemaOf(sdlWith('')), { mappings: [mapping] })).toStrictEqual(expected);
  });

  test('as a decorator', async () => {
    @InputType()
    class In {
      @Field() @(decorators.createDecorator(hex)()) v!: string;
    }
    const schema = await build(taking(In));
    expect(await verdict(schema, '{ take(input: { v: "ff" }) }')).toEqual(expected[1]);
    expect(printSchemaWithRules(schema)).toMatch(/"A spell\."\s+directive @hex/);
  });
});
