import { build, taking, verdict } from '../type-graphql/support';
import { buildASTSchema, graphql, printSchema } from 'graphql';
import { applyValidation, constraintTypeDefs, toJsonSchema, validatorFor, withConstraints } from 'graphql-verdict';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { createValidator, standardSchema } from 'graphql-verdict/engine';
import { de } from 'graphql-verdict/locales/de';
import { parseMapping } from 'graphql-verdict/mapping';
import { StandardSchema } from 'graphql-verdict/type-graphql';
import { Field, InputType } from 'type-graphql';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { readSchema } from '../../src/graphql/read/read-schema';
import { changesBetween } from '../../src/tools/cli/diff/changes';
import { generate, isInUnion, issuesOf, load } from '../codegen/support';
import { brief, problemsIn } from '../support/server';

const schemaOf = (sdl) => buildASTSchema(withConstraints(`scalar JSON ${sdl}`));

function serve(sdl, options) {
  const [warnings, calls] = [[], []];
  const schema = applyValidation(schemaOf(sdl), { onWarning: (text) => warnings.push(text), ...options });
  const rootValue = { take: (args) => calls.push(JSON.parse(JSON.stringify(args))) };
  async function send(args) {
    const { errors = [] } = await graphql({ schema, rootValue, source: `{ take${args} }` });
    return errors.flatMap(({ message, extensions }: any) => extensions.violations ?? message);
  }
  return { send, warnings, calls };
}

const failed = (propertyPath, path, message) => ({
  path,
  propertyPath,
  code: 'SCHEMA_FAILED',
  constraint: 'standardSchema',
  message,
  params: {},
});

const said = (violations) => violations.map(({ propertyPath, message }) => `${propertyPath}: ${message}`);
const custom = (validate) => ({ '~standard': { version: 1 as const, vendor: 'own', validate } });
const check = (schema, value, options = {}) =>
  createValidator(options).compile({ constraints: standardSchema({ schema }) })(value);

const isFree = async (name) => name !== 'taken';
const TEAMS = Object.entries({
  zod: z.object({
    name: z.string().refine((name) => name !== 'taken', 'Taken.'),
    tags: z.array(z.string().min(2, 'Short.')),
  }),
  'async zod': z.object({ name: z.string().refine(isFree, 'Taken.'), tags: z.array(z.string().min(2, 'Short.')) }),
  'async zod/mini': mini.object({
    name: mini.string().check(mini.refine(isFree, 'Taken.')),
    tags: mini.array(mini.string().check(mini.minLength(2, 'Short.'))),
  }),
  valibot: v.object({
    name: v.pipe(
      v.string(),
      v.check((name) => name !== 'taken', 'Taken.'),
    ),
    tags: v.array(v.pipe(v.string(), v.minLength(2, 'Short.'))),
  }),
  'async valibot': v.objectAsync({
    name: v.pipeAsync(v.string(), v.checkAsync(isFree, 'Taken.')),
    tags: v.array(v.pipe(v.string(), v.minLength(2, 'Short.'))),
  }),
});

describe.each(TEAMS)('%s', (library, team) => {
  test.each([
    ['an input type', 'input Team @standardSchema(name: "team") { name: String tags: [String] }', 'Team'],
    ['an argument', 'input Team { name: String tags: [String] }', 'Team @standardSchema(name: "team")'],
    ['a JSON scalar', '', 'JSON @standardSchema(name: "team")'],
  ])('checks %s, and reports each issue at its path', async (_where, types, argument) => {
    const { send, warnings, calls } = serve(`${types} type Query { take(team: ${argument}): Int }`, {
      schemas: { team },
    });
    const found = await send('(team: { name: "taken", tags: ["ab", "c"] })');
    expect(found.sort((one, other) => one.path.length - other.path.length)).toStrictEqual([
      failed('team.name', ['team', 'name'], 'Taken.'),
      failed('team.tags[1]', ['team', 'tags', 1], 'Short.'),
    ]);
    expect([await send('(team: { name: "free", tags: [] })'), await send('(team: null)'), await send('')]).toEqual([
      [],
      [],
      [],
    ]);
    expect([calls, warnings]).toEqual([[{ team: { name: 'free', tags: [] } }, { team: null }, {}], []]);
  });

  test('is async only if the schema is', () => {
    const results = ['free', 'taken'].map((name) => Array.isArray(check(team, { name, tags: [] })));
    expect(results).toEqual(Array(2).fill(!library.startsWith('async')));
  });
});

describe('where it is declared', () => {
  const even = z.number().multipleOf(2);

  test('in a decorator, by name or as the schema itself', async () => {
    @InputType()
    @StandardSchema({ schema: v.looseObject({ left: v.pipe(v.number(), v.maxValue(2)) }) })
    class Wheels {
      @Field() @StandardSchema({ schema: even }) left: number;
      @Field() @StandardSchema({ name: 'even' }) right: number;
    }
    const schema = await build(taking(Wheels), { schemas: { even } });
    expect(await verdict(schema, '{ take(input: { left: 1, right: 1 }) }')).toEqual([
      'input.left SCHEMA_FAILED',
      'input.right SCHEMA_FAILED',
    ]);
    expect(await verdict(schema, '{ take(input: { left: 4, right: 2 }) }')).toEqual(['input.left SCHEMA_FAILED']);
  });

  test.each([
    ['yaml', 'T:\n  properties:\n    a:\n      - StandardSchema: even'],
    ['json', '{ "T": { "properties": { "a": [{ "StandardSchema": { "name": "even" } }] } } }'],
    [
      'xml',
      '<constraint-mapping><class name="T"><property name="a"><constraint name="StandardSchema"><option name="name">even</option></constraint></property></class></constraint-mapping>',
    ],
  ])('in a %s mapping', async (format: any, text) => {
    const validator = createValidator({ mappings: [parseMapping(text, { format })], schemas: { even } });
    expect(brief(await validator.validate({ a: 3 }, { type: 'T' }))).toEqual(['a SCHEMA_FAILED']);
  });

  test('on the whole arguments, on a whole list, and with all on the elements', async () => {
    const { send } = serve(
      `type Query { take(
        grid: [[Int]] @standardSchema(name: "grid")
        each: [Int] @all(constraints: [{ standardSchema: { name: "even" } }])
      ): Int @standardSchema(name: "args") }`,
      { schemas: { even, grid: z.array(z.array(even)), args: z.looseObject({ each: z.array(z.any()).max(2) }) } },
    );
    expect(brief(await send('(grid: [[2], [4, 5]], each: [2, null, 3])'))).toEqual([
      'each SCHEMA_FAILED',
      'grid[1][1] SCHEMA_FAILED',
      'each[2] SCHEMA_FAILED',
    ]);
  });

  test("beside a schema's own directive of that name", async () => {
    const sdl =
      'directive @standardSchema(id: Int) on ARGUMENT_DEFINITION type Query { take(a: Int @standardSchema(id: 1) @positive): Int }';
    expect(brief(await serve(sdl, {}).send('(a: 0)'))).toEqual(['a TOO_LOW']);
    expect(JSON.stringify(constraintTypeDefs)).not.toContain('standardSchema');
  });
});

test('it sees the value after its transforms, and takes message, code and groups', async () => {
  const { send } = serve(
    `type Query { take(
      a: String @trim @standardSchema(name: "pin", message: "Enter four digits.", code: "BAD_PIN")
      b: String @standardSchema(name: "pin", groups: "other")
    ): Int }`,
    { schemas: { pin: v.pipe(v.string(), v.regex(/^\d{4}$/)) } },
  );
  expect(await send('(a: " 1234 ", b: "x")')).toEqual([]);
  expect(await send('(a: "hunter2")')).toStrictEqual([
    { ...failed('a', ['a'], 'Enter four digits.'), code: 'BAD_PIN' },
  ]);
});

test('it may be a warning, and have a description', async () => {
  const sdl =
    'input Bid { a: Int @standardSchema(name: "low", severity: "warning", description: "Best below 9.") } type Query { take(bid: Bid): Int }';
  const schema = applyValidation(schemaOf(sdl), { schemas: { low: z.number().refine(async (a) => a < 9, 'High.') } });
  expect(await validatorFor(schema).validate('Bid', { a: 9 })).toEqual({
    value: { a: 9 },
    violations: [],
    warnings: [{ ...failed('a', ['a'], 'High.'), severity: 'warning' }],
  });
  expect(printSchema(schema)).toContain('Best below 9.');
});

test("an issue's message is no template", async () => {
  expect(said(await check(z.string().min(9, "It's {name}, {x, plural"), 'a'))).toEqual([": It's {name}, {x, plural"]);
});

test('an oversized list does not reach the schema', async () => {
  const validate = jest.fn((value) => ({ value }));
  const sdl = 'type Query { take(a: [Int] @standardSchema(name: "any") @count(max: 1)): Int }';
  const { send } = serve(sdl, { schemas: { any: custom(validate) } });
  expect([brief(await send(`(a: [${Array(5000).fill(1)}])`)), validate.mock.calls]).toEqual([['a TOO_MANY'], []]);
});

test('a schema may be a function, and its issues may be odd', async () => {
  const issues = [
    { message: '', path: ['a', { key: 0 }, Symbol('hidden'), 'b'] },
    { message: 'In a Set.', path: [{ key: null }] },
  ];
  expect(
    await check(
      Object.assign(
        () => undefined,
        custom(() => ({ issues })),
      ),
      {},
    ),
  ).toStrictEqual([failed('a[0]', ['a', 0], 'Check this value.'), failed('', [], 'In a Set.')]);
  const constraints = standardSchema({ schema: custom(() => ({ issues: [] })) });
  const found = await createValidator({ locales: [de] }).validate(1, { constraints, locale: 'de' });
  expect(found).toStrictEqual([failed('', [], de.messages['standardSchema.SCHEMA_FAILED'])]);
});

test.each([
  ['zod', (fail) => z.object({ a: z.string().refine(fail) })],
  ['valibot', (fail) => v.objectAsync({ a: v.pipeAsync(v.string(), v.checkAsync(fail)) })],
])('a refinement of %s that rejects is a server error, and is not started twice', async (_library, make) => {
  const fail = jest.fn(() => Promise.reject(new Error('The database is down.')));
  const { send, calls } = serve('type Query { take(a: JSON @standardSchema(name: "s")): Int }', {
    schemas: { s: make(fail) },
  });
  expect([await send('(a: { a: "x" })'), calls, fail.mock.calls.length]).toEqual([['The database is down.'], [], 1]);
});

test.each([
  ['a trimmed text', z.object({ a: z.string().trim() })],
  ['a dropped key', z.object({})],
  ['a default', v.object({ a: v.string(), b: v.optional(v.number(), 1) })],
  ['an async transform', z.object({ a: z.string().transform(async (text) => text.length) })],
])('the output is not used, and %s gives one warning', async (_what, note) => {
  const { send, warnings, calls } = serve('type Query { take(note: JSON @standardSchema(name: "note")): Int }', {
    schemas: { note },
  });
  await send('(note: { a: " x " })');
  await send('(note: { a: " y " })');
  expect(calls).toEqual([{ note: { a: ' x ' } }, { note: { a: ' y ' } }]);
  expect(warnings).toEqual([
    'graphql-verdict: The schema "note" on Query.take(note:) has changed a value, but its output is not used. To change the value that the resolver gets, use a transform such as trim.',
  ]);
});

describe('under @stored', () => {
  const sdl = `input Change @stored(lookup: "plan", key: "id") @standardSchema(name: "plan") { id: ID! from: Int to: Int seats: JSON }
    type Query { take(input: Change): Int }`;
  const lookups = { plan: (ids) => ids.map((id) => ({ id, from: 4711, to: 4712, seats: { secret: -9 } })) };

  test('it sees the merged record, and its own message about a stored field stays', async () => {
    const plan = z.looseObject({}).refine(({ from, to }) => from < to, { path: ['to'], message: 'End later.' });
    const { send } = serve(sdl, { lookups, schemas: { plan } });
    expect([said(await send('(input: { id: 1, from: 5000 })')), await send('(input: { id: 1, from: 1 })')]).toEqual([
      ['input.to: End later.'],
      [],
    ]);
  });

  test('no message and no path shows a stored value', async () => {
    const small = v.pipe(v.number(), v.minValue(0), v.maxValue(9));
    const plan = v.looseObject({ from: small, to: small, seats: v.record(v.string(), small) });
    const { send } = serve(sdl, { lookups, schemas: { plan }, exposeValues: true });
    const found = await send('(input: { id: 1, from: 10 })');
    expect(said(found)).toEqual([
      'input.from: Invalid value: Expected <=9 but received 10',
      'input.to: Check this value.',
      'input.seats: Check this value.',
    ]);
    expect(JSON.stringify(found)).not.toMatch(/471|secret/);
  });

  test('nor does a message about the whole object', async () => {
    const plan = custom((value) => ({ issues: [{ message: `It was ${JSON.stringify(value)}.` }] }));
    const { send } = serve(sdl, { lookups, schemas: { plan } });
    expect(said(await send('(input: { id: 1, from: 10 })'))).toEqual(['input: Check this value.']);
  });
});

describe('start-up refuses', () => {
  const one =
    'standardSchema needs exactly one schema. Give `name`, a name in the option `schemas`. In code you may give `schema` instead.';
  const start = (rule, options) => problemsIn(() => serve(`type Query { take(a: Int ${rule}): Int }`, options));
  const inCode = (options) =>
    problemsIn(() =>
      createValidator({
        mappings: [{ T: { properties: { a: [standardSchema(options)] } } }],
        schemas: { even: z.any() },
      }),
    );

  test.each([
    [
      'an unknown name',
      '@standardSchema(name: "evn")',
      { even: z.any() },
      'Query.take(a:): There is no schema "evn". Did you mean "even"?',
    ],
    [
      'a name without the option',
      '@standardSchema(name: "even")',
      undefined,
      'Query.take(a:): There is no schema "even". Add it to the option `schemas`.',
    ],
    ['no name', '@standardSchema', {}, `Query.take(a:): ${one}`],
    [
      'an entry that is no schema',
      '@standardSchema(name: "even")',
      { even: z.number },
      'options: "even" in schemas is no Standard Schema. Give a schema of zod 3.24, valibot 1, ArkType 2 or a later version.',
    ],
  ])('%s', (_what, rule, schemas, problem) => expect(start(rule, { schemas })).toEqual([problem]));

  test.each([
    ['a name and a schema', { name: 'even', schema: z.any() }, one],
    [
      'a plain function',
      { schema: () => true },
      'The option "schema" of standardSchema cannot be a function. Give a name in `schemas`, or a Standard Schema.',
    ],
    [
      'a zod schema as the options',
      z.any(),
      'standardSchema got a schema in place of its options. Write standardSchema({ schema }).',
    ],
    [
      'a valibot schema as the options',
      v.any(),
      'standardSchema got a schema in place of its options. Write standardSchema({ schema }).',
    ],
  ])('%s', (_what, options, problem) => expect(inCode(options)).toEqual([`T.a: ${problem}`]));
});

describe('tools', () => {
  const sdl = (name = 'layout') => `input Page { title: String @notBlank layout: JSON @standardSchema(name: "${name}") }
    type Query { take(page: Page): Int }`;
  const inCode = (schema) => ({ mappings: [{ Page: { properties: { title: [standardSchema({ schema })] } } }] });

  test('descriptions and JSON Schema say that the server checks it', () => {
    const schema = applyValidation(schemaOf(sdl()), { schemas: { layout: z.any() } });
    expect(printSchema(schema)).toContain('- Checked on the server.\n  """\n  layout: JSON');
    expect((toJsonSchema(schemaOf(sdl()), { type: 'Page' }) as any).properties.layout).toEqual({
      description: 'Checked on the server.',
    });
  });

  test('a form leaves it to the server, and the violation types have its paths', () => {
    const code = generate(`scalar JSON ${sdl()}`, 'query Take($page: Page) { take(page: $page) }');
    expect(code).toContain('It runs a schema on the server.');
    expect(issuesOf(load(code).PageSchema, { title: '', layout: 1 }).map((issue) => issue.code)).toEqual(['IS_BLANK']);
    const has = (propertyPath) => isInUnion(code, { propertyPath, code: 'SCHEMA_FAILED' });
    expect(['page.layout', 'page.layout.rows[0].width', 'page.title'].map(has)).toEqual([true, true, false]);
  });

  test.each([z.string(), v.string()])('printed SDL keeps a name, and published SDL has none', async (inline) => {
    const options = { ...inCode(inline), schemas: { layout: z.any() }, publishRules: true };
    const schema = applyValidation(schemaOf(sdl()), options);
    const printed = printSchemaWithRules(schema);
    expect(printed).toContain('title: String @notBlank @callback(callback: "serverOnly")');
    expect(printed).toContain('layout: JSON @standardSchema(name: "layout")');
    const { data } = await graphql({ schema, source: '{ _validationRules }' });
    expect(data._validationRules).toContain('layout: JSON @callback(callback: "serverOnly")');
  });

  const read = (text, options = {}) => readSchema(schemaOf(text), options, { knowsFunctions: false });
  const severities = (before, after) => changesBetween(before, after).map(({ severity }) => severity);

  test('diff sees a new rule and another name', () => {
    const without = read(sdl().replace(/@standardSchema\(.*?\)/, ''));
    const changes = [without, read(sdl()), read(sdl('other'))].map((before) => severities(before, read(sdl())));
    expect(changes).toEqual([['breaking'], [], ['review']]);
  });

  const tree = (min) => {
    const node = z.object({
      name: z.string().min(min),
      get children() {
        return z.array(node);
      },
    });
    return node;
  };

  test.each([
    ['zod', tree],
    ['valibot', (min) => v.pipe(v.string(), v.minLength(min))],
  ])('diff compares schemas of %s that are given in code', (_library, make) => {
    const changes = [1, 2].map((min) => severities(read(sdl(), inCode(make(1))), read(sdl(), inCode(make(min)))));
    expect(changes).toEqual([[], ['review']]);
  });
});
