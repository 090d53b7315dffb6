import { makeExecutableSchema } from '@graphql-tools/schema';
import SchemaBuilder from '@pothos/core';
import AddGraphQLPlugin from '@pothos/plugin-add-graphql';
import DirectivesPlugin from '@pothos/plugin-directives';
import ErrorsPlugin from '@pothos/plugin-errors';
import FederationPlugin from '@pothos/plugin-federation';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import SubGraphPlugin from '@pothos/plugin-sub-graph';
import { graphql } from 'graphql';
import { applyValidation, violationError, withConstraints } from 'graphql-verdict';
import { email, expression, length, notNull } from 'graphql-verdict/engine';
import VerdictPlugin from 'graphql-verdict/pothos';
import { envelop, verdicts } from './support/transports';

function createBuilder(plugins, { verdict = {}, ...options }: any = {}) {
  const warnings: string[] = [];
  const onWarning = (text) => void warnings.push(text.replace('graphql-verdict: ', ''));
  return { builder: new SchemaBuilder({ plugins, verdict: { ...verdict, onWarning }, ...options }), warnings };
}

async function ask(schema, source, contextValue = {}) {
  const result = JSON.parse(JSON.stringify(await graphql({ schema, source, contextValue })));
  return [result.data, verdicts(result)];
}

const inBothOrders = (...others) => [[[...others, VerdictPlugin]], [[VerdictPlugin, ...others]]];

describe.each(inBothOrders(AddGraphQLPlugin))('with the plugins %j', (plugins) => {
  const typeDefs = `input Note { text: String @trim @notBlank }
    type Query { a: Int } type Mutation { post(note: Note, to: String @email): String }`;
  const resolvers = { Mutation: { post: (_source, { note }) => note.text } };
  const older = () => makeExecutableSchema({ typeDefs: withConstraints(typeDefs), resolvers });
  const BAD = 'post(note: { text: " " }, to: "kim")';
  const REFUSED = [{ post: null }, ['post: note.text IS_BLANK, to INVALID_EMAIL']];

  test.each([
    ['as it is', older],
    ['validated', () => applyValidation(older())],
  ])('a schema that is added %s keeps its rules', async (_name, added) => {
    const { builder, warnings } = createBuilder(plugins, { add: { schema: added() }, verdict: { dryRun: true } });
    const schema = builder.toSchema();
    expect([await ask(schema, `mutation { ${BAD} }`), await ask(schema, `mutation @dryRun { ${BAD} }`)]).toEqual([
      REFUSED,
      REFUSED,
    ]);
    expect([await ask(schema, 'mutation { post(note: { text: " hi " }) }'), warnings]).toEqual([
      [{ post: 'hi' }, []],
      [],
    ]);
  });

  test('single types keep their rules if they were validated, and are named otherwise', async () => {
    const add = (schema) => {
      const { builder, warnings } = createBuilder(plugins);
      builder.addGraphQLObject(schema.getQueryType());
      builder.addGraphQLObject(schema.getMutationType());
      return { schema: builder.toSchema(), warnings };
    };
    const { schema, warnings } = add(applyValidation(older()));
    expect([await ask(schema, `mutation { ${BAD} }`), warnings]).toEqual([REFUSED, []]);
    expect(add(older()).warnings).toContainEqual(
      expect.stringMatching(/^add-graphql has copied Note, Mutation\.post without directives/),
    );
  });
});

describe.each(inBothOrders(SubGraphPlugin))('with the plugins %j', (plugins) => {
  test.each([true, false])('a sub-graph has only the rules of what it shows, with enforce: %s', async (enforce) => {
    const { builder } = createBuilder(plugins, {
      subGraphs: { defaultForTypes: ['shop', 'admin'], fieldsInheritFromTypes: true },
    });
    const hidden = { subGraphs: ['admin'], rules: [notNull()] };
    const Filter = builder.inputType('Filter', {
      fields: (t) => ({ to: t.string({ rules: [email()] }), owner: t.id(hidden) }),
    });
    const args = (t) => ({ filter: t.arg({ type: Filter }), reason: t.arg.string(hidden) });
    builder.queryType({ fields: (t) => ({ find: t.int({ args: args(t), resolve: () => 1 }) }) });
    const refusalIn = async (subGraph) => {
      const { send } = await envelop(builder.toSchema({ subGraph }), { enforce } as any);
      return verdicts(await send('{ find(filter: { to: "kim" }) }')).map((line) => line.split(/: |, /).sort());
    };
    expect([await refusalIn('shop'), await refusalIn('admin')]).toEqual([
      [['filter.to INVALID_EMAIL', 'find']],
      [['filter.owner IS_NULL', 'filter.to INVALID_EMAIL', 'find', 'reason IS_NULL']],
    ]);
  });
});

describe.each(inBothOrders(SubGraphPlugin))('a sub-graph with the plugins %j', (plugins) => {
  const subGraphs = { defaultForTypes: ['shop', 'admin'], fieldsInheritFromTypes: true };

  test('keeps the rules that come from hidden types, and publishes them', async () => {
    const { builder } = createBuilder(plugins, { subGraphs, verdict: { publishRules: true } });
    const hidden = { subGraphs: ['admin'] };
    const to = (t, rules = []) => ({ to: t.arg.string({ rules }) });
    const Mailer = builder
      .interfaceRef('Mailer')
      .implement({ ...hidden, fields: (t) => ({ send: t.int({ args: to(t, [email()]) }) }) });
    const Post = builder
      .objectRef('Post')
      .implement({ interfaces: [Mailer], fields: (t) => ({ send: t.int({ args: to(t), resolve: () => 1 }) }) });
    const Create = builder.inputType('Create', { ...hidden, fields: (t) => ({ to: t.string({ rules: [email()] }) }) });
    const Update = builder.inputType('Update', {
      verdict: { rulesOf: [{ type: Create }] },
      fields: (t) => ({ to: t.string() }),
    });
    builder.queryType({
      fields: (t) => ({
        post: t.field({ type: Post, args: { update: t.arg({ type: Update }) }, resolve: () => ({}) }),
      }),
    });
    const schema = builder.toSchema({ subGraph: 'shop' });
    const [data, errors] = await ask(
      schema,
      '{ a: post(update: { to: "x" }) { send } b: post { send(to: "x") } _validationRules }',
    );
    expect([errors, data._validationRules]).toEqual([
      ['a: update.to INVALID_EMAIL', 'b.send: to INVALID_EMAIL'],
      expect.stringContaining('@email'),
    ]);
  });

  test('is named if it hides what a rule reads', () => {
    const { builder } = createBuilder(plugins, { subGraphs });
    const args = (t) => ({ size: t.arg.int(), force: t.arg.boolean({ subGraphs: ['admin'] }) });
    builder.queryType({
      fields: (t) => ({
        a: t.int({ args: args(t), rules: [expression({ expression: 'this.force' })], resolve: () => 1 }),
      }),
    });
    expect(() => builder.toSchema({ subGraph: 'shop' })).toThrow(
      'Query.a: In the sub-graph shop, which may hide what a rule reads:',
    );
  });
});

describe('the errors plugin', () => {
  class Invalid extends Error {}

  function build(plugins, verdict = {}) {
    const scopeAuth = { authScopes: ({ user }) => ({ signedIn: Boolean(user) }) };
    const { builder, warnings } = createBuilder(plugins, {
      errors: { defaultTypes: [Invalid, Error] },
      scopeAuth,
      verdict,
    });
    const ran: string[] = [];
    for (const [type, name] of [
      [Invalid, 'Invalid'],
      [Error, 'Failure'],
    ])
      builder.objectType(type, { name, fields: (t) => ({ message: t.exposeString('message') }) });
    const resolve = (_source, { name }, context, info) => {
      if (name === 'raced') throw violationError({ path: 'name', code: 'ALREADY_TAKEN' }, { context, info });
      return ran.push(name);
    };
    const args = (t) => ({ name: t.arg.string({ rules: [length({ min: 2 })] }) });
    builder.queryType({ fields: (t) => ({ a: t.int({ resolve: () => 1 }) }) });
    builder.mutationType({
      fields: (t) => ({ join: t.int({ errors: {}, authScopes: { signedIn: true }, args: args(t), resolve }) }),
    });
    return { schema: builder.toSchema(), warnings, ran };
  }

  const onViolations = ([{ code }]) => new Invalid(code);
  const KIM = { user: 'kim' };

  test.each(inBothOrders(ErrorsPlugin))('never answers a dry run with data, in the order %j', async (plugins) => {
    const { schema, ran } = build(plugins, { dryRun: true });
    const dryRun = (name) => ask(schema, `mutation @dryRun { join(name: "${name}") { __typename } }`);
    expect([await dryRun('kim'), await dryRun('k'), ran]).toEqual([
      [{ join: null }, ['join: DRY_RUN']],
      [{ join: null }, ['join: name TOO_SHORT']],
      [],
    ]);
  });

  test('nor for a caller whom scope-auth refuses', async () => {
    const { schema } = build([ErrorsPlugin, ScopeAuthPlugin, VerdictPlugin], { dryRun: true });
    expect(await ask(schema, 'mutation @dryRun { join(name: "kim") { __typename } }')).toEqual([
      { join: null },
      ['join: FORBIDDEN'],
    ]);
  });

  test("gives a rule's violation and a resolver's the same member of the union", async () => {
    const { schema, warnings } = build([ErrorsPlugin, VerdictPlugin], { onViolations });
    const source =
      'mutation { a: join(name: "k") { ...F } b: join(name: "raced") { ...F } } fragment F on Invalid { message }';
    expect([await ask(schema, source, KIM), warnings]).toEqual([
      [{ a: { message: 'TOO_SHORT' }, b: { message: 'ALREADY_TAKEN' } }, []],
      [],
    ]);
  });

  test('is named if it would swallow the violations', () => {
    expect([build([ErrorsPlugin, VerdictPlugin]).warnings, build([VerdictPlugin, ErrorsPlugin]).warnings]).toEqual([
      [expect.stringMatching(/^The errors plugin turns every Error of Mutation\.join into data/)],
      [],
    ]);
  });

  test('is named if it comes too late for onViolations', () => {
    expect(build([VerdictPlugin, ErrorsPlugin], { onViolations }).warnings).toEqual([
      expect.stringMatching(/for Mutation\.join .* List the errors plugin before/),
    ]);
  });
});

describe.each(inBothOrders(DirectivesPlugin, FederationPlugin))('a subgraph with the plugins %j', (plugins) => {
  function build(verdict) {
    const { builder, warnings } = createBuilder(plugins, { verdict });
    const args = (t) => ({ to: t.arg.string({ rules: [length({ min: 5 }), email()] }) });
    builder.queryType({ fields: (t) => ({ a: t.int({ resolve: () => 1 }) }) });
    builder.mutationType({ fields: (t) => ({ invite: t.int({ args: args(t), resolve: () => 1 }) }) });
    return { schema: builder.toSubGraphSchema({}), warnings };
  }

  test('warns of publishRules', () => {
    expect(build({ publishRules: true }).warnings).toEqual([
      expect.stringMatching(/^With `publishRules` on the builder/),
    ]);
  });

  test('validates', async () => {
    const { schema, warnings } = build({});
    expect([await ask(schema, 'mutation { invite(to: "kim") }'), warnings]).toEqual([
      [{ invite: null }, ['invite: to TOO_SHORT, to INVALID_EMAIL']],
      [],
    ]);
  });

  test.each([true, false])(
    'warns of @dryRun, and a plugin with enforce: %s hides it from composition',
    async (enforce) => {
      const { schema, warnings } = build({ dryRun: true });
      const { data } = await (await envelop(schema, { enforce } as any)).send('{ _service { sdl } }');
      expect(data._service.sdl).toContain('invite');
      expect(data._service.sdl).not.toContain('dryRun');
      expect(warnings).toEqual([expect.stringMatching(/^A gateway that knows @dryRun/)]);
    },
  );
});
