import { build, taking } from '../type-graphql/support';
import { ApolloServer } from '@apollo/server';
import { makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import SchemaBuilder from '@pothos/core';
import DataLoader from 'dataloader';
import { graphql, GraphQLScalarType, printSchema } from 'graphql';
import { applyValidation, loaderLookup, validationPlugin, validatorFor, withConstraints } from 'graphql-verdict';
import { sequence, length, notBlank } from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import { de } from 'graphql-verdict/locales/de';
import VerdictPlugin from 'graphql-verdict/pothos';
import { Exists, Trim } from 'graphql-verdict/type-graphql';
import { createYoga } from 'graphql-yoga';
import { Field, InputType } from 'type-graphql';
import { start as startNest } from '../nestjs/server';
import { brief, problemsIn } from '../support/server';

const schemaOf = (sdl, resolvers = {}) => makeExecutableSchema({ typeDefs: withConstraints(sdl), resolvers });
const asJson = (value) => JSON.parse(JSON.stringify(value));
const findSku = (skus) => skus.map((sku) => (sku.startsWith('A') ? { sku } : null));

const ROWS = `
  scalar Day
  enum Unit { KG PIECE }
  input Size { width: Int! @positive }
  input Row {
    sku: ID! @trim @uppercase @length(min: 2) @exists(lookup: "sku")
    amount: Int = 1 @range(min: 1) @range(max: 50, severity: "warning") @range(max: 5, severity: "report")
    limit: Int @greaterThanOrEqual(refs: { value: "amount" })
    unit: Unit
    due: Day
    sizes: [[Size!]]
    note: String @notBlank(groups: "audit") @length(max: 3, groups: "short")
  }
  input Import { rows: [Row!]! @skipInvalid }`;

const Day = new GraphQLScalarType({
  name: 'Day',
  parseValue(text) {
    if (!/^\d{4}-\d\d-\d\d$/.test(text as string)) throw new Error('Write a day.');
    return new Date(text as string);
  },
});

function createRows(more = {}, query = 'type Query { take(row: Row): Int }') {
  const sku = jest.fn(findSku);
  const schema = schemaOf(`${ROWS} ${query}`, { Day, Unit: { KG: 1, PIECE: 2 } });
  const options = { lookups: { sku }, locales: [de], onWarning: () => undefined, ...more };
  return { schema, options, sku, validator: validatorFor(applyValidation(schema, options)) };
}

test('it gives the value as a resolver would get it', async () => {
  expect(await createRows().validator.validate('Row', { sku: ' ab ', unit: 'KG', due: '2030-01-31' })).toEqual({
    value: { sku: 'AB', amount: 1, unit: 1, due: new Date('2030-01-31') },
    violations: [],
    warnings: [],
  });
});

test('paths start at the value, and a list shares one lookup', async () => {
  const { validator, sku } = createRows();
  const rows = Object.freeze([{ sku: 'ab' }, { sku: 'zz' }, { sku: 'x' }, { sku: 'ac' }].map(Object.freeze));
  const { violations } = await validator.validate('[Row!]', rows);
  expect(violations).toStrictEqual([
    {
      path: [1, 'sku'],
      propertyPath: '[1].sku',
      code: 'NOT_FOUND',
      constraint: 'exists',
      message: 'Choose an existing entry.',
      params: {},
    },
    {
      path: [2, 'sku'],
      propertyPath: '[2].sku',
      code: 'TOO_SHORT',
      constraint: 'length',
      message: 'Use at least 2 characters.',
      params: { min: 2 },
    },
  ]);
  expect(sku.mock.calls.map(([keys]) => keys)).toEqual([['AB', 'ZZ', 'AC']]);
});

describe('it agrees with a request', () => {
  const nested = (depth) => (depth === 0 ? {} : { next: nested(depth - 1) });

  test.each([
    ['Row', { sku: 'ab', amount: 7, sizes: { width: 1 } }],
    ['Row', { sku: 'zz', amount: 0, limit: -1, sizes: [[{ width: 1 }], null, [{ width: 0 }]] }],
    ['Row', { sku: 'ab', amount: 70, limit: 3 }],
    ['Row', { sku: 'ab', amount: 70 }],
    ['Row', { amount: '2', unit: 'TON', due: 'soon', colour: 'red', sizes: [[null, { width: 2 ** 40 }]] }],
    ['Row', 'text'],
    ['Row', null],
    ['Row', undefined],
    ['Row!', null],
    ['Row!', undefined],
    ['[Row!]!', { sku: 'zz' }],
    ['[Row!]!', [null]],
    ['[[Row]]', [[null, { sku: 'z' }], null]],
    ['[Row!]', Array(120).fill({ sku: 'z' })],
    ['[Row!]', Array(120).fill({})],
    ['Import', { rows: [{ sku: 'zz' }, { sku: ' ab', amount: 70 }, { sku: 'x' }] }],
    ['Import', { rows: Array(120).fill({ sku: 'z' }) }],
    ['Unit!', 'KG'],
    ['[Int]', [1, 1.5]],
    ...[3, 4, 5, 6].map((depth) => ['Chain', nested(depth)]),
    ['Chain', { ...nested(6), end: 'x' }],
  ] as [string, unknown][])('%#: %s', async (type, given) => {
    const more = {
      limits: { maxDepth: type === 'Chain' ? 5 : 64 },
      scalars: { Day: { keepMessage: true } },
      locale: () => 'de',
    };
    const { schema, options, validator } = createRows(
      more,
      `input Chain { next: Chain end: Int @positive } type Query { take(v: ${type}): Int }`,
    );
    let received;
    const server = new ApolloServer({
      schema,
      rootValue: { take: ({ v }) => void (received = v) },
      plugins: [validationPlugin(options)],
    });
    const query = `query ($v: ${type}) { take(v: $v) }`;
    const { body } = await server.executeOperation({ query, variables: asJson({ v: given }) });
    await server.stop();
    const { errors, extensions } = asJson(body['singleResult']);
    const [refusal, advice] = [errors?.[0].extensions, extensions?.warnings?.[0]];
    const below = (violations = []) =>
      violations.map((one) => ({
        ...one,
        path: one.path.slice(1),
        propertyPath: one.propertyPath.replace(/^v\.?/, ''),
      }));

    const { value, ...result } = await validator.validate(type, given, { context: {} });
    expect(result).toEqual({
      violations: below(refusal?.violations),
      warnings: below(advice?.violations),
      truncated: refusal?.truncated ?? advice?.truncated,
    });
    if (!errors) expect(value).toEqual(received);
  });
});

test('@skipInvalid leaves the valid rows, and says why the others went', async () => {
  const { value, violations, warnings } = await createRows().validator.validate('Import!', {
    rows: [{ sku: 'zz' }, { sku: 'ab' }],
  });
  expect([value, violations, brief(warnings)]).toEqual([
    { rows: [{ sku: 'AB', amount: 1 }] },
    [],
    ['rows[0].sku NOT_FOUND'],
  ]);
});

test('a wrong type leaves no value, also in a Set or in data that holds itself', async () => {
  const { validator } = createRows({}, 'input Chain { next: Chain } type Query { take(a: Chain, b: Row): Int }');
  const cycle: any = {};
  cycle.next = cycle;
  const results = [
    await validator.validate('[Row]', new Set([{ sku: 'ab' }, { sku: true }])),
    await validator.validate('Row', { sku: 'ab', colour: undefined }),
    await validator.validate('Chain', cycle),
  ];
  expect(results.map(({ value, violations }) => [value, violations.map(({ code }) => code)])).toEqual([
    [undefined, ['INVALID_TYPE']],
    [undefined, ['NO_SUCH_FIELD']],
    [undefined, ['TOO_DEEP']],
  ]);
  expect(brief(results[0].violations)).toEqual(['[1].sku INVALID_TYPE']);
});

test('a scalar has no rules in any group', async () => {
  expect(await createRows().validator.validate('[Unit]', 'KG', { groups: 'audit' })).toEqual({
    value: [1],
    violations: [],
    warnings: [],
  });
});

describe('the options of a call', () => {
  const row = { sku: 'x', note: '    ' };

  test.each([
    ['audit', ['note IS_BLANK']],
    [
      ['Default', 'short'],
      ['sku TOO_SHORT', 'note TOO_LONG'],
    ],
    [sequence('short', 'Default'), ['note TOO_LONG']],
  ])('groups: %j', async (groups, expected) => {
    for (const cascade of ['auto', 'explicit'])
      expect(brief((await createRows({ cascade }).validator.validate('Row', row, { groups })).violations)).toEqual(
        expected,
      );
  });

  test('locale wins over the context, and the option `locale` is not asked without a context', async () => {
    const { validator } = createRows({ locale: (context) => context.language });
    const calls = [{}, { context: { language: 'de' } }, { context: { language: 'de' }, locale: 'en' }];
    const results = await Promise.all(calls.map((call) => validator.validate('Row', { sku: 'zz' }, call)));
    const english = 'Choose an existing entry.';
    expect(results.map(({ violations }) => violations[0].message)).toEqual([
      english,
      de.messages['exists.NOT_FOUND'],
      english,
    ]);
  });

  test("lookups get the context, and a loader's cache does not outlive a call", async () => {
    const skus = new Set(['AB']);
    const context = { loader: new DataLoader(async (keys) => keys.map((key) => skus.has(key as string))) };
    const { validator } = createRows({ lookups: { sku: loaderLookup(({ loader }) => loader) } });
    const codes = async () => brief((await validator.validate('Row', { sku: 'ab' }, { context })).violations);
    expect(await codes()).toEqual([]);
    skus.clear();
    expect(await codes()).toEqual(['sku NOT_FOUND']);
  });
});

describe('its own options', () => {
  test('raise the limits, and leave the schema as it was', async () => {
    const { schema, validator } = createRows();
    const rows = Array.from({ length: 10_001 }, (_, index) => ({ sku: `z${index}` }));
    const raised = validatorFor(schema, { limits: { maxViolations: Infinity, maxLookupKeys: 20_000 } });
    const { violations, truncated } = await raised.validate('[Row!]', rows);
    expect([violations.length, truncated]).toEqual([10_001, undefined]);
    await expect(validator.validate('[Row!]', rows)).rejects.toThrow('more than 10000 lookups');
  });

  test('serve a schema that no server validates, which stays untouched', async () => {
    const schema = schemaOf(`${ROWS} type Query { take(row: Row): Int }`);
    const [before, onWarning] = [printSchema(schema), jest.fn()];
    const validator = validatorFor(schema, { lookups: { sku: findSku }, onWarning });
    expect(brief((await validator.validate('Row', { sku: 'zz' })).violations)).toEqual(['sku NOT_FOUND']);
    expect(await graphql({ schema, source: '{ take(row: { sku: "z" }) }' })).toEqual({ data: { take: null } });
    expect([printSchema(schema), onWarning.mock.calls]).toEqual([before, []]);
  });

  test('what belongs to a request takes no part', async () => {
    const spy = jest.fn();
    const { validator } = createRows({ authorize: spy, onViolations: spy, onValidated: spy, reportOnly: true });
    const { violations, warnings } = await validator.validate('Row', { sku: ' x', amount: 7 });
    expect([brief(violations), warnings, spy.mock.calls]).toEqual([['sku TOO_SHORT'], [], []]);
  });
});

test('a rule that throws rejects the call, and a warning that throws gives one line in the log', async () => {
  const onWarning = jest.fn();
  const fail = () => Promise.reject(new Error('Down.'));
  const schema = schemaOf(`input Hard { a: Int @callback(callback: "fail") }
    input Soft { a: Int @callback(callback: "fail", severity: "warning") } type Query { take(a: Hard, b: Soft): Int }`);
  const validator = validatorFor(schema, { callbacks: { fail }, onWarning });
  await expect(validator.validate('Hard', { a: 1 })).rejects.toThrow('Down.');
  for (const a of [1, 2])
    expect(await validator.validate('Soft', { a })).toEqual({ value: { a }, violations: [], warnings: [] });
  expect(onWarning.mock.calls).toEqual([
    ['graphql-verdict: A warning rule of Soft has thrown. The call went on without it. Error: Down.'],
  ]);
});

describe('rules that read around the value', () => {
  const records = { 1: { id: 1, from: 3, to: 5, name: 'kim' } };
  const lookups = {
    span: (ids) => ids.map((id) => records[id] ?? null),
    byName: (names) => names.map((name) => (name === 'kim' ? records[1] : null)),
  };
  const range = 'from: Int to: Int @greaterThan(refs: { value: "from" })';
  const validator = () =>
    validatorFor(
      schemaOf(`
        input Keyed @stored(lookup: "span", key: "id") { id: ID ${range} }
        input Change @stored(lookup: "span", key: "args.id") { ${range} }
        input Named { id: ID name: String @notTaken(lookup: "byName", unless: "record.id == args.id") }
        input Line { amount: Int @range(refs: { max: "parent.most" }) }
        input Order { most: Int! lines: [Line!] }
        input Page { size: Int @expression(expression: "value <= args.most") }
        input Book { pages: [Page] }
        type Query {
          keyed(rows: [Keyed!]! @count(max: 2) @skipInvalid): Int
          change(id: ID!, input: Change): Int
          create(input: Named): Int
          rename(id: ID!, input: Named): Int
          order(input: Order): Int
          print(book: Book, most: Int = 9): Int
          draft(title: String @notBlank(groups: "draft") @length(min: 9)): Int @validate(groups: "draft")
        }`),
      { lookups, onWarning: () => undefined },
    );

  test.each([
    ['[Keyed]', [{ id: 1, to: 2 }, { id: 7 }, { to: 2 }], ['[0].to TOO_LOW', '[1].id NOT_FOUND']],
    ['Query.change', { id: 1, input: { to: 2 } }, ['input.to TOO_LOW']],
    ['Named', { id: 1, name: 'kim' }, ['name ALREADY_TAKEN']],
    ['Query.rename', { id: '1', input: { name: 'kim' } }, []],
    ['Order', { most: 2, lines: [{ amount: 3 }] }, ['lines[0].amount TOO_HIGH']],
    ['Query.print', { book: { pages: [{ size: 10 }] } }, ['book.pages[0].size EXPRESSION_FAILED']],
    ['Query.change', { colour: 1 }, ['id MISSING_FIELD', 'colour NO_SUCH_FIELD']],
    ['Query.draft', { title: ' ' }, ['title IS_BLANK']],
  ])('%s with %j', async (type, value, expected) => {
    expect(brief((await validator().validate(type, value)).violations)).toEqual(expected);
  });

  test("groups replace a field's own, and its lists skip", async () => {
    expect(
      brief((await validator().validate('Query.draft', { title: ' ' }, { groups: 'Default' })).violations),
    ).toEqual(['title TOO_SHORT']);
    const { value, warnings } = await validator().validate('Query.keyed', {
      rows: [
        { id: 1, to: 2 },
        { id: 1, to: 4 },
      ],
    });
    expect([value, brief(warnings)]).toEqual([{ rows: [{ id: '1', to: 4 }] }, ['rows[0].to TOO_LOW']]);
  });

  test.each([
    [
      '[Change]',
      "Change reads args.id, which a value of Change alone does not have. Validate what holds it, as in validate('Query.change', …).",
    ],
    [
      'Line',
      "Line reads parent.most, which a value of Line alone does not have. Validate what holds it, as in validate('Order', …).",
    ],
    [
      'Book',
      "Page reads args.most, which a value of Book alone does not have. Validate what holds it, as in validate('Query.print', …).",
    ],
  ])('%s alone is refused, since its rule could not run', async (type, message) => {
    await expect(validator().validate(type, {})).rejects.toThrow(new TypeError(message));
  });
});

describe('it has the options of', () => {
  const SDL = 'input Item { sku: String @trim @exists(lookup: "sku") } type Query { take(input: Item): Int }';
  const options = { lookups: { sku: findSku } };
  const faults = async (validator, type = 'Item') =>
    brief((await validator.validate(`[${type}]`, [{ sku: ' A' }, { sku: 'B' }])).violations);

  async function expectOptions(schema) {
    expect(await faults(validatorFor(schema))).toEqual(['[1].sku NOT_FOUND']);
    expect(await faults(validatorFor(schema, { bail: true }))).toEqual(['[1].sku NOT_FOUND']);
  }

  test("Apollo's plugin", async () => {
    const schema = schemaOf(SDL);
    const server = new ApolloServer({ schema, plugins: [validationPlugin(options)] });
    await server.start();
    await expectOptions(schema);
    await server.stop();
  });

  test('a plugin that starts later', async () => {
    const schema = schemaOf('input Item { sku: String @trim } type Query { take(input: Item): Int }');
    const validators = [validatorFor(schema), validatorFor(schema, { bail: true })];
    const mappings = [{ Item: { properties: { sku: [length({ min: 2 }), notBlank({ groups: 'Default' })] } } }];
    const server = new ApolloServer({ schema, plugins: [validationPlugin({ mappings })] });
    await server.start();
    for (const validator of validators)
      expect(await faults(validator)).toEqual(['[0].sku TOO_SHORT', '[1].sku TOO_SHORT']);
    await server.stop();
  });

  test("Yoga's plugin", async () => {
    const schema = schemaOf(SDL);
    createYoga({ schema, plugins: [useValidation(options)], logging: false });
    await expectOptions(schema);
  });

  test('type-graphql', async () => {
    @InputType()
    class Item {
      @Field() @Trim() @Exists({ lookup: 'sku' }) sku: string;
    }
    await expectOptions(await build(taking(Item), options));
  });

  test('Pothos', async () => {
    const builder: any = new SchemaBuilder({ plugins: [VerdictPlugin], verdict: options } as any);
    const { exists, trim } = await import('graphql-verdict/engine');
    const Item = builder.inputType('Item', {
      fields: (t) => ({ sku: t.string({ rules: [trim(), exists({ lookup: 'sku' })] }) }),
    });
    builder.queryType({
      fields: (t) => ({ take: t.int({ args: { input: t.arg({ type: Item }) }, resolve: () => 1 }) }),
    });
    await expectOptions(builder.toSchema());
  });

  test('NestJS', async () => {
    const { app, stop } = await startNest({ verdict: options, graphql: { typeDefs: SDL } });
    try {
      await expectOptions(app.get(GraphQLSchemaHost).schema);
    } finally {
      await stop();
    }
  });

  test('the part of a merged schema that takes the type', async () => {
    const part = (name, sku) =>
      applyValidation(schemaOf(SDL.replaceAll('Item', name).replace('take', `take${name}`)), { lookups: { sku } });
    const merged = mergeSchemas({ schemas: [part('Item', findSku), part('Tool', (skus) => skus.map(() => null))] });
    for (const validator of [validatorFor(merged), validatorFor(merged, { bail: true })]) {
      expect(await faults(validator)).toEqual(['[1].sku NOT_FOUND']);
      expect(await faults(validator, 'Tool')).toEqual(['[0].sku NOT_FOUND', '[1].sku NOT_FOUND']);
    }
  });
});

describe('misuse', () => {
  test.each([
    ['[Rwo!]', {}, undefined, 'The schema has no input type "Rwo". Did you mean "Row"?'],
    ['Query', {}, undefined, '"Query" is an output type.'],
    ['[Row', {}, undefined, '"[Row" is no type. Write it as in a variable, such as "RowInput!" or "[RowInput!]!".'],
    ['Query.tkae', {}, undefined, 'The schema has no field "Query.tkae" with arguments. Did you mean "Query.take"?'],
    [{ sku: 'ab' }, { type: 'Row' }, undefined, "validate takes the type's name first"],
    ['Row', Promise.resolve({}), undefined, 'The value is a promise. Await it first.'],
    ['Row', {}, { group: 'audit' }, 'There is no option "group". Did you mean "groups"?'],
    ['Row', {}, { groups: 'audti' }, 'Did you mean "audit"?'],
  ] as any[])('validate(%j, %j, %j)', async (type, value, options, message) => {
    await expect(createRows().validator.validate(type, value, options)).rejects.toThrow(message);
  });

  test('faulty rules and options are found at once', () => {
    const schema = schemaOf(`${ROWS} type Query { take(row: Row): Int }`);
    expect(
      [
        () => validatorFor(schema),
        () => validatorFor(schema, { lookup: {} } as any),
        () => validatorFor(undefined),
      ].flatMap(problemsIn),
    ).toEqual([
      'Row.sku: There is no lookup "sku". Add it to the option `lookups`.',
      'options: There is no option "lookup". Did you mean "lookups"?',
      'schema: It is no GraphQLSchema. Build the schema first, and await it if it is a promise.',
    ]);
  });
});
