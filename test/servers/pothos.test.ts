import SchemaBuilder, { BasePlugin } from '@pothos/core';
import DirectivesPlugin from '@pothos/plugin-directives';
import RelayPlugin, { encodeGlobalID } from '@pothos/plugin-relay';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import { graphql, parse, subscribe } from 'graphql';
import { toJsonSchema, violationError } from 'graphql-verdict';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { email, expression, length, notBlank, notTaken, positive, trim } from 'graphql-verdict/engine';
import VerdictPlugin from 'graphql-verdict/pothos';
import { apollo, verdicts } from './support/transports';

/** `define` gives the fields of Query, and may add other types. */
function build(define, config = {}) {
  const builder = new SchemaBuilder({
    plugins: [ScopeAuthPlugin, VerdictPlugin, RelayPlugin],
    scopeAuth: { authScopes: ({ user }) => ({ signedIn: Boolean(user) }) },
    ...config,
  });
  const fields = define(builder);
  builder.queryType({ fields: (t) => ({ ok: t.boolean({ resolve: () => true }), ...fields?.(t) }) });
  const schema = builder.toSchema();
  const ask = (source, user?) => graphql({ schema, source, contextValue: { user } });
  return { schema, ask, run: async (source, user?) => lines(await ask(source, user)) };
}

const lines = ({ errors = [] }: any) =>
  errors.flatMap((error) => (error.extensions.code ? verdicts({ errors: [error] }) : error.message));

function problemsOf(define, config?) {
  try {
    build(define, config);
  } catch (error) {
    return error.problems?.map(({ coordinate, cause }) => `${coordinate}: ${cause}`) ?? error;
  }
}

const resolve = () => true;
const greet = () => (t) => ({ greet: t.boolean({ args: { to: t.arg.string({ rules: [email()] }) }, resolve }) });

describe('rules', () => {
  test('stand on input types and on fields, and report in the order of declaration', async () => {
    const { run } = build((builder) => {
      const Span = builder.inputType('Span', {
        rules: [expression({ expression: 'this.to > this.from' })],
        fields: (t) => ({ to: t.int({ rules: [positive()] }), from: t.int({ rules: [positive()] }) }),
      });
      return (t) => ({
        span: t.boolean({ args: { span: t.arg({ type: Span }) }, resolve }),
        pair: t.boolean({
          args: { a: t.arg.int(), b: t.arg.int() },
          rules: [expression({ expression: 'this.a != this.b' })],
          resolve,
        }),
      });
    });
    expect(
      await run('{ a: span(span: { from: -1, to: 0 }) b: span(span: { from: 2, to: 1 }) pair(a: 1, b: 1) }'),
    ).toEqual(['a: span.to TOO_LOW, span.from TOO_LOW', 'b: span EXPRESSION_FAILED', 'pair: EXPRESSION_FAILED']);
  });

  test('follow the groups of a field, an argument and an input type', async () => {
    const rules = [length({ min: 3 }), email({ groups: 'strict' })];
    const { run } = build((builder) => {
      const Contact = builder.inputType('Contact', {
        verdict: { groupSequence: ['Contact', 'strict'] },
        fields: (t) => ({ to: t.string({ rules }) }),
      });
      return (t) => ({
        field: t.boolean({ args: { to: t.arg.string({ rules }) }, verdict: { groups: 'strict' }, resolve }),
        argument: t.boolean({ args: { to: t.arg.string({ rules, verdict: { skip: true } }) }, resolve }),
        type: t.boolean({ args: { contact: t.arg({ type: Contact }) }, resolve }),
      });
    });
    expect(
      await run('{ field(to: "a") argument(to: "a") a: type(contact: { to: "a" }) b: type(contact: { to: "abc" }) }'),
    ).toEqual(['field: to INVALID_EMAIL', 'a: contact.to TOO_SHORT', 'b: contact.to INVALID_EMAIL']);
  });

  test("of an interface's field run once, after its scopes", async () => {
    const { run } = build((builder) => {
      const Named = builder.interfaceRef('Named').implement({
        fields: (t) => ({
          name: t.boolean({
            authScopes: { signedIn: true },
            args: { size: t.arg.int({ rules: [positive()] }) },
            resolve,
          }),
        }),
      });
      const Pet = builder.objectRef('Pet').implement({ interfaces: [Named] });
      return (t) => ({ pet: t.field({ type: Pet, resolve: () => ({}) }) });
    });
    expect(await run('{ pet { name(size: 0) } }')).toEqual(['Not authorized to resolve Pet.name']);
    expect(await run('{ pet { name(size: 0) } }', 'kim')).toEqual(['pet.name: size TOO_LOW']);
  });

  test('judge a global ID as the client sent it, and the resolver gets it decoded', async () => {
    const { ask, run } = build(() => (t) => ({
      find: t.string({
        args: { id: t.arg.globalID({ rules: [length({ min: 8 })] }) },
        resolve: (_source, { id }) => id.id,
      }),
    }));
    expect(await ask(`{ find(id: "${encodeGlobalID('User', 7)}") }`)).toEqual({ data: { find: '7' } });
    expect(await run(`{ find(id: "${encodeGlobalID('U', 7)}") }`)).toEqual(['find: id TOO_SHORT']);
  });

  test("work in Relay's mutations and connections", async () => {
    const { run } = build((builder) => {
      builder.mutationType({});
      builder.relayMutationField(
        'invite',
        { inputFields: (t) => ({ to: t.string({ rules: [email()] }) }) },
        { resolve: () => ({}) },
        { outputFields: (t) => ({ ok: t.boolean({ resolve }) }) },
      );
      const rules = [expression({ expression: 'this.first <= 50' })];
      return (t) => ({ names: t.connection({ type: 'String', rules, resolve: () => null }) });
    });
    expect(await run('mutation { invite(input: { to: "a" }) { ok } }')).toEqual(['invite: input.to INVALID_EMAIL']);
    expect(await run('{ names(first: 51) { __typename } }')).toEqual(['names: EXPRESSION_FAILED']);
  });

  test('may be transforms, and may come from another input type', async () => {
    const { ask, run } = build((builder) => {
      const fields = (rules) => (t) => ({ to: t.string({ rules }) });
      const Create = builder.inputType('Create', { fields: fields([trim(), notBlank(), email()]) });
      const verdict = { rulesOf: [{ type: 'Create', partial: true }] };
      const Update = builder.inputType('Update', { verdict, fields: fields([]) });
      const echo = (t, type) => t.string({ args: { input: t.arg({ type }) }, resolve: (_, { input }) => input.to });
      return (t) => ({ create: echo(t, Create), update: echo(t, Update) });
    });
    expect(await ask('{ a: update(input: { to: " kim@example.com " }) b: update(input: {}) }')).toEqual({
      data: { a: 'kim@example.com', b: null },
    });
    expect(await run('{ create(input: {}) update(input: { to: "kim" }) }')).toEqual([
      'create: input.to IS_BLANK',
      'update: input.to INVALID_EMAIL',
    ]);
  });

  test('give their violations to onViolations', async () => {
    const onViolations = ([first]) => first.code;
    const { ask } = build(
      () => (t) => ({ greet: t.string({ args: { to: t.arg.string({ rules: [email()] }) }, resolve: () => 'hi' }) }),
      { verdict: { onViolations } },
    );
    expect(await ask('{ greet(to: "a") }')).toEqual({ data: { greet: 'INVALID_EMAIL' } });
  });

  test('add to those of the directives plugin', async () => {
    const directives = { length: { min: 3 } };
    const { run } = build(
      () => (t) => ({ greet: t.boolean({ args: { to: t.arg.string({ directives, rules: [email()] }) }, resolve }) }),
      { plugins: [DirectivesPlugin, VerdictPlugin] },
    );
    expect(await run('{ greet(to: "a") }')).toEqual(['greet: to TOO_SHORT, to INVALID_EMAIL']);
  });

  test('reach descriptions, printed SDL and JSON Schema', () => {
    const { schema } = build((builder) => {
      const Note = builder.inputType('Note', { fields: (t) => ({ text: t.string({ rules: [length({ max: 9 })] }) }) });
      return (t) => ({ note: t.boolean({ args: { note: t.arg({ type: Note }) }, resolve }) });
    });
    expect(schema.getType('Note').getFields().text.description).toMatch(/^Rules:\n- .*9 characters/);
    expect(printSchemaWithRules(schema)).toContain('text: String @length(max: 9)');
    expect(JSON.stringify(toJsonSchema(schema, { type: 'Note' }))).toContain('"maxLength":9');
  });

  test('leave a field without arguments untouched', () => {
    const { schema } = build(() => (t) => ({ plain: t.boolean({ resolve }), ...greet()(t) }));
    expect(schema.getQueryType()!.getFields().plain.resolve).toBe(resolve);
  });
});

test('violationError works in a field without rules', async () => {
  const { run } = build(() => (t) => ({
    ...greet()(t),
    claim: t.boolean({
      args: { name: t.arg.string() },
      resolve: (_source, _args, context, info) => {
        throw violationError({ path: 'name', code: 'ALREADY_TAKEN' }, { context, info });
      },
    }),
  }));
  expect(await run('{ claim(name: "kim") }')).toEqual(['claim: name ALREADY_TAKEN']);
});

describe('scope-auth', () => {
  function buildShop(verdict = {}, scopeAuth = {}) {
    const ran: string[] = [];
    const users = jest.fn((emails) => emails.map(() => ({})));
    const onWarning = jest.fn();
    const note = (_source, _args, _context, { fieldName }) => ran.push(fieldName) > 0;
    const args = (t) => ({ to: t.arg.string({ rules: [notTaken({ lookup: 'users' })] }) });
    const authScopes = { signedIn: true };
    const built = build(
      (builder) => {
        builder.mutationType({
          fields: (t) => ({
            reset: t.boolean({ resolve: note }),
            invite: t.boolean({ authScopes, args: args(t), resolve: note }),
            quiet: t.boolean({ authScopes, unauthorizedResolver: () => false, args: args(t), resolve: note }),
            own: t.boolean({
              args: { id: t.arg.globalID({ rules: [notBlank()] }) },
              authScopes: (_source, { id }, { user }) => id.id === user,
              resolve: note,
            }),
          }),
        });
        builder.subscriptionType({
          fields: (t) => ({ invites: t.boolean({ authScopes, args: args(t), subscribe: note, resolve }) }),
        });
      },
      {
        verdict: { lookups: { users }, onWarning, ...verdict },
        scopeAuth: { authScopes: ({ user }) => ({ signedIn: Boolean(user) }), ...scopeAuth },
      },
    );
    return { ...built, ran, users, onWarning };
  }

  describe.each([
    ['an atomic mutation', 'mutation', { atomic: true }],
    ['a dry run', 'mutation @dryRun', { dryRun: true }],
  ])('in %s', (_name, operation, options) => {
    const REFUSED = 'Not authorized to resolve Mutation.invite';

    test.each([
      ['reset invite(to: "a")', ['reset: NOT_EXECUTED', REFUSED]],
      ['invite(to: "a") reset', [REFUSED, 'reset: NOT_EXECUTED']],
      ['reset quiet(to: "a")', ['reset: NOT_EXECUTED']],
    ])('refuses { %s } before any lookup', async (fields, expected) => {
      const { run, users, ran } = buildShop(options);
      expect([await run(`${operation} { ${fields} }`), users.mock.calls, ran]).toEqual([expected, [], []]);
    });

    test('lets a caller with access see the violation', async () => {
      const { run, ran } = buildShop(options);
      expect([await run(`${operation} { reset invite(to: "a") }`, 'kim'), ran]).toEqual([
        ['reset: NOT_EXECUTED', 'invite: to ALREADY_TAKEN'],
        [],
      ]);
    });
  });

  test('gets decoded IDs when it is asked ahead', async () => {
    const { run, ran } = buildShop({ atomic: true });
    const source = `mutation { reset own(id: "${encodeGlobalID('User', 'kim')}") }`;
    expect([await run(source, 'kim'), ran]).toEqual([[], ['reset', 'own']]);
  });

  test('a valid dry run executes nothing', async () => {
    const { run, ran } = buildShop({ dryRun: true });
    expect([await run('mutation @dryRun { reset }'), ran]).toEqual([['reset: DRY_RUN'], []]);
  });

  test("still comes first with a server's plugin on top", async () => {
    const { schema, users } = buildShop();
    const { send } = await apollo(schema);
    const { errors } = await send('mutation { invite(to: "a") }');
    expect([errors![0].message, users.mock.calls]).toEqual(['Not authorized to resolve Mutation.invite', []]);
  });

  test('comes first in a subscription with authorizeOnSubscribe, and start-up warns without it', async () => {
    const { schema, onWarning, ran } = buildShop({}, { authorizeOnSubscribe: true });
    const document = parse('subscription { invites(to: "a") }');
    const open = async (user?) => lines(await subscribe({ schema, document, contextValue: { user } }));
    expect([await open(), await open('kim'), ran, onWarning.mock.calls]).toEqual([
      ['Not authorized to resolve Subscription.invites'],
      ['invites: to ALREADY_TAKEN'],
      [],
      [],
    ]);
    expect(buildShop().onWarning.mock.calls).toEqual([
      [expect.stringMatching(/Subscription\.invites answer any caller.*authorizeOnSubscribe/)],
    ]);
  });
});

describe('start-up refuses', () => {
  test('the plugin before scope-auth', () => {
    expect(problemsOf(greet, { plugins: [VerdictPlugin, ScopeAuthPlugin] })).toEqual([
      'plugins: Rules would run before scope-auth, so a caller whom it refuses could probe the lookups.',
    ]);
  });

  test("the plugin after Prisma's, which can skip it", () => {
    SchemaBuilder.registerPlugin('prisma', class extends BasePlugin {});
    expect(problemsOf(greet, { plugins: ['prisma', VerdictPlugin] })).toEqual([
      expect.stringMatching(/^plugins: The Prisma plugin/),
    ]);
    expect(problemsOf(greet, { plugins: [VerdictPlugin, 'prisma'] })).toBeUndefined();
  });

  test('rules in a builder that lacks the plugin, and only those', () => {
    expect(problemsOf(greet, { plugins: [] })).toEqual([
      'Query.greet(to:): Pothos would ignore this rule and every other.',
    ]);
    expect(problemsOf(() => (t) => ({ a: t.boolean({ rules: ['admin'], resolve }) }), { plugins: [] })).toBeUndefined();
  });

  test('every misplaced or faulty declaration at once', () => {
    const problems = problemsOf((builder) => {
      const Out = builder
        .objectRef('Out')
        .implement({ rules: [email()], fields: (t) => ({ a: t.boolean({ resolve }) }) });
      const In = builder.inputType('In', {
        verdict: { groups: 'a' },
        fields: (t) => ({ a: t.int({ verdict: { skip: true } }) }),
      });
      return (t) => ({
        out: t.field({ type: Out, rules: [email()], resolve }),
        in: t.boolean({
          args: { in: t.arg({ type: In }), n: t.arg.int({ rules: [email()] }), s: t.arg.string({ rules: [email] }) },
          resolve,
        }),
      });
    });
    expect(problems).toEqual([
      'Out: `rules` would have no effect on this type.',
      'In.a: `verdict` would have no effect on this input field.',
      'Query.out: `rules` would have no effect on this field without arguments.',
      'In: A mapping has no key "groups".',
      expect.stringMatching(/^Query\.in.*: Expected a rule, but got a constraint that was not called/),
      expect.stringMatching(/^Query\.in\(n:\): email checks strings/),
    ]);
  });
});
