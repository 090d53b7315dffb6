import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { buildASTSchema, buildSchema, graphqlSync, parse, print, Source } from 'graphql';
import { applyValidation, constraintTypeDefs, defineConstraint, withConstraints } from 'graphql-verdict';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { PLAIN_DIRECTIVES } from '../../src/graphql/directives/plain-directives';
import { directiveNames } from '../../src/graphql/directives/names';
import { run } from '../../src/tools/cli/run';
import { generate, issuesOf, load } from '../codegen/support';
import { brief, problemsIn, serve } from '../support/server';

const odd = defineConstraint({
  name: 'odd',
  description: 'An odd number.',
  appliesTo: 'integer',
  messages: { NOT_ODD: 'Use an odd number.' },
  check: (value) => (value % 2 ? undefined : { code: 'NOT_ODD' }),
});

const namesIn = ({ definitions }) => definitions.map(({ name, locations }) => (locations ? '@' : '') + name?.value);

/** The violations of a request, and the warnings of start-up. */
function judge(schema, source, options = {}) {
  const warnings = [];
  applyValidation(schema, { onWarning: (text) => warnings.push(text), ...options });
  const { errors = [] } = graphqlSync({ schema, source });
  return [
    ...errors.flatMap(({ extensions, message }) => (extensions.violations ? brief(extensions.violations) : message)),
    ...warnings,
  ];
}

const BUILDERS = Object.entries({
  buildASTSchema,
  'SDL text': (document) => buildSchema(String(document)),
  makeExecutableSchema: (typeDefs) => makeExecutableSchema({ typeDefs }),
  buildSubgraphSchema: (typeDefs) => buildSubgraphSchema({ typeDefs }),
});

async function command(sdl, args, config = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'verdict-'));
  writeFileSync(join(folder, 'schema.graphql'), sdl);
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
  const output = await run([...args, join(folder, 'schema.graphql'), '--config', join(folder, 'config.json')], false);
  rmSync(folder, { recursive: true });
  return output;
}

test.each([
  ['type Query { f: Int }', {}, []],
  ['type Query { f(a: ID @uuid, b: ID @hex @uuid): Int }', {}, ['VerdictValue', '@hex', '@uuid']],
  ['type Query { f(a: [ID] @all(constraints: { uuid: {} })): Int }', {}, ['VerdictValue', 'VerdictConstraint', '@all']],
  ['extend input Query @groupProvider(name: "p")', {}, ['@groupProvider']],
  ['type Query { f(a: Int @constraint(min: 1)): Int }', {}, ['@constraint']],
  ['type Query { f(a: Int @constraint(min: 1)): Int }', { constraintDirective: false }, []],
  ['type Query { f: Int }', { dryRun: true, constraints: [odd], constraintDirective: true }, ['@dryRun']],
  ['type Query { f(a: Int @vOdd): Int }', { prefix: 'v', constraints: [odd] }, ['VerdictValue', '@vOdd']],
  ['type Query { "Not @email." f(a: ID = "@url"): Int } # @uuid', {}, []],
])('%s with %j gets just what it uses', (sdl, options, added) => {
  expect(namesIn(withConstraints(sdl, options))).toStrictEqual(['Query', ...added]);
});

test('it takes text, documents and sources in nested lists, and changes none of them', () => {
  const document = parse('input B { b: Int @positive }');
  const result = withConstraints([
    '\ufeffinput A { a: Int }',
    [document, '', '# Nothing.\r\n'],
    new Source('scalar C'),
  ]);
  expect([namesIn(result), namesIn(document)]).toStrictEqual([['A', 'B', 'C', 'VerdictValue', '@positive'], ['B']]);
});

test('a definition that is there already is not added again', () => {
  const once = withConstraints('type Query { f(a: ID @uuid): Int }');
  expect(print(withConstraints(once))).toBe(print(once));
  const mixed = withConstraints([constraintTypeDefs, 'type Query { f(a: ID @uuid @hex): Int }']);
  expect(judge(buildASTSchema(mixed), '{ f(a: "x") }')).toStrictEqual(['a INVALID_UUID', 'a INVALID_HEX']);
});

test('Apollo Server takes modules that each went through it', async () => {
  const modules = [
    'type Query { f(a: ID @hex): Boolean }',
    'extend type Query { g(n: Int @odd, a: ID @hex): Boolean }',
  ];
  const { faults } = await serve(
    [],
    {},
    { typeDefs: modules.map((one) => withConstraints(one, { constraints: [odd] })) },
  );
  expect(await faults('{ f(a: "x") g(n: 2, a: "y") }')).toStrictEqual(['a INVALID_HEX', 'n NOT_ODD', 'a INVALID_HEX']);
});

describe.each(BUILDERS)('through %s', (_name, build) => {
  test.each(['', 'check', 'v_'])('the rules run with the prefix "%s", without @validate', (prefix) => {
    const at = (name) => `@${prefix}${prefix === 'check' ? name[0].toUpperCase() + name.slice(1) : name}`;
    const sdl = `input In ${at('groupSequence')}(steps: ["In", "late"]) {
        a: [[String]] ${at('hex')}, b: String ${at('notBlank')}(groups: "late")
      } type Query { f(in: In): Int }`;
    const ask = (input) => judge(build(withConstraints(sdl, { prefix })), `{ f(in: ${input}) }`);
    expect([ask('{ a: [["x"]], b: "" }'), ask('{ b: "" }')]).toStrictEqual([
      ['in.a[0][0] INVALID_HEX'],
      ['in.b IS_BLANK'],
    ]);
  });

  test("the schema's own directives stay its own, without a warning", () => {
    const sdl = `directive @unique(table: String) on ARGUMENT_DEFINITION
      "Ours." directive @groupProvider(name: String!) on INPUT_OBJECT
      directive @hex on ARGUMENT_DEFINITION
      input In @groupProvider(name: "nobody") { n: Int @positive }
      type Query { f(a: String @unique(table: "t") @hex @email, in: In): Int @validate(bail: true) }`;
    expect(judge(build(withConstraints(sdl)), '{ f(a: "x", in: { n: 0 }) }')).toStrictEqual([
      'a INVALID_EMAIL',
      'in.n TOO_LOW',
    ]);
  });
});

describe("a schema's own @unique", () => {
  const sdl = `directive @unique on INPUT_FIELD_DEFINITION
    input In { a: [Int] @unique @count(max: 2) } type Query { f(in: In): Int @validate(bail: false) }`;

  test('is no rule in a form, in printed SDL or for the command', async () => {
    const printed = printSchemaWithRules(buildASTSchema(withConstraints(sdl)));
    expect(judge(buildSchema(printed), '{ f(in: { a: [1, 1, 1] }) }')).toStrictEqual(['in.a TOO_MANY']);
    for (const text of [sdl, printed]) {
      expect(brief(issuesOf(load(generate(text)).InSchema, { a: [1, 1, 1] }))).toStrictEqual(['a TOO_MANY']);
      const { out } = await command(text, ['explain', 'In']);
      expect(out.match(/\b(count|unique):/g)).toStrictEqual(['count:']);
    }
  });

  test('stays its own under a prefix too', async () => {
    const prefixed = sdl.replace(/@(unique|count|validate)/g, '@v_$1');
    const { InSchema } = load(generate(prefixed, '', { prefix: 'v_' }));
    expect(brief(issuesOf(InSchema, { a: [1, 1, 1] }))).toStrictEqual(['a TOO_MANY']);
    const { out } = await command(prefixed, ['explain', 'In'], { prefix: 'v_' });
    expect(out.match(/\b(count|unique):/g)).toStrictEqual(['count:']);
  });
});

test('an own constraint that is only nested is found, and replaces a built-in one', () => {
  const constraints = [defineConstraint({ ...odd.definition, name: 'positive' })];
  const sdl = 'type Query { f(a: [Int] @all(constraints: { positive: {} })): Int }';
  expect(judge(buildASTSchema(withConstraints(sdl, { constraints })), '{ f(a: [-1, 2]) }')).toStrictEqual([
    'a[1] NOT_ODD',
  ]);
});

test('an own constraint that was lost in SDL text is refused, and never read as a prefix and a built-in one', () => {
  const constraints = [defineConstraint({ name: 'workEmail', description: 'At work.', constraints: () => [] })];
  const schema = buildSchema(String(withConstraints('type Query { f(a: ID @workEmail): Int }', { constraints })));
  expect(problemsIn(() => applyValidation(schema))).toStrictEqual([
    'Query.f(a:): The constraint behind @workEmail is unknown. Add it to the option `constraints`.',
  ]);
});

describe('an undefined directive', () => {
  const OR_YOURS = 'If it is your own directive, give withConstraints its definition too.';
  const sdlWith = (use) => `input In { a: String ${use} }`;

  test.each([
    ['@min(value: 1)', 'Use @range(min:).'],
    ['@maxLength(value: 1)', 'Use @length(max:).'],
    ['@required', 'Use @notNull, or make the type non-null with "!".'],
    ['@IsEmail', 'Use @email.'],
    ['@isNotEmpty', 'Use @notBlank.'],
    ['@URL', 'Use @url.'],
    ['@lenght(min: 1)', 'Did you mean "@length"?'],
    ['@postlCode', 'Did you mean "@postalCode"?'],
    ['@length(min: 1)', 'Use @checkLength.', 'check'],
    ['@checkMin', 'Use @checkRange(min:).', 'check'],
    ['@v_emial', 'Did you mean "@v_email"?', 'v_'],
  ])('%s gets the name to use', (use, advice, prefix = '') => {
    expect(problemsIn(() => withConstraints(sdlWith(use), { prefix }))).toStrictEqual([
      `In.a: There is no directive ${use.replace(/\(.*/, '')}. ${advice} ${OR_YOURS}`,
    ]);
  });

  test('is reported with all the others, each at its place', () => {
    const source = new Source('type Query {\n  f(a: Int @max(n: 1)): Int @valdate\n}', 'shop.graphql');
    expect(() => withConstraints(source)).toThrow(
      /- Query\.f\(a:\) \(shop\.graphql:2:12\): .*\n- Query\.f \(shop\.graphql:2:29\): .*"@validate"/,
    );
  });

  test.each([
    sdlWith('@auth(role: ADMIN) @deprecated @tag(name: "a") @cost(weight: 1) @constructor'),
    'input In @oneOf { a: Int } type T { a: Int @required, b(n: Int): Int @requires(fields: "a") }',
    `directive @min(value: Int) on INPUT_FIELD_DEFINITION ${sdlWith('@min(value: 1)')}`,
    `extend schema @link(url: "x", import: ["@max", { name: "@tag", as: "@size" }]) ${sdlWith('@max @size')}`,
  ])("that may be another library's is left to GraphQL: %s", (sdl) => {
    expect(print(withConstraints(sdl))).toBe(print(parse(sdl)));
  });

  test('gets the same advice from the command, once', async () => {
    const { status, out } = await command(sdlWith('@maxLength(value: 1) @email'), ['check']);
    expect([status, ...out.trim().split('\n')]).toStrictEqual([
      0,
      expect.stringContaining('@maxLength on In.a is not checked, because there is no such rule. Use @length(max:).'),
      'No faults.',
    ]);
  });
});

test.each([[undefined], [Buffer.from('scalar A')], [buildSchema('scalar A')], [[Promise.resolve('')]]])(
  'what is no SDL is refused (%#)',
  (typeDefs) => {
    expect(() => withConstraints(typeDefs)).toThrow('withConstraints takes SDL text, a document, or a list of those.');
  },
);

test("a plugin's option is refused, since it would have no effect", () => {
  expect(problemsIn(() => withConstraints('scalar A', { dryrun: true }))).toStrictEqual([
    'options: withConstraints has no option "dryrun". Did you mean "dryRun"? The options for validating go to the plugin.',
  ]);
});

test('a directive that joins the list is defined where it is used, and only there is it ours', () => {
  const list = PLAIN_DIRECTIVES as unknown[];
  list.push({ name: 'shout', description: 'Shouts.', args: [], locations: ['ARGUMENT_DEFINITION'] });
  const ownName = (sdl) => directiveNames(buildSchema(String(withConstraints(sdl)))).ownName('shout');
  const sdl = 'type Query { f(a: ID @shout): Int }';
  const found = [ownName(sdl), ownName(`directive @shout on ARGUMENT_DEFINITION ${sdl}`)];
  list.pop();
  expect(found).toStrictEqual(['shout', undefined]);
});
