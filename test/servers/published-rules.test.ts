import 'reflect-metadata';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { buildASTSchema, buildSchema, graphqlSync, GraphQLError, parse, print, validateSchema } from 'graphql';
import { applyValidation, defineConstraint, validationPlugin, withConstraints } from 'graphql-verdict';
import { readViolations } from 'graphql-verdict/client';
import { callback, defineTransform, length, regex } from 'graphql-verdict/engine';
import { buildValidatedSchema, Callback, Email, Length, NotTaken } from 'graphql-verdict/type-graphql';
import { createYoga } from 'graphql-yoga';
import { Arg, Field, InputType, Query, Resolver } from 'type-graphql';
import { publishedOptions } from '../../src/graphql/publish/published-options';
import { run } from '../../src/tools/cli/run';
import { brief, generate, issuesOf, load } from '../codegen/support';
import { problemsIn } from '../support/server';

jest.setTimeout(120_000);

const ROOT = join(__dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'verdict-pull-'));
const stops = [];
afterAll(async () => {
  await Promise.all(stops.map((stop) => stop()));
  rmSync(folder, { recursive: true });
});

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function apollo(config) {
  const server = new ApolloServer({ stopOnTerminationSignals: false, ...config });
  const context = async ({ req }) => ({ token: req.headers.authorization, secretRole: 'user', secretTrial: false });
  const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 }, context });
  stops.push(() => server.stop());
  return url;
}

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => (server.closeAllConnections(), new Promise((resolve) => server.close(resolve)));
  stops.push(stop);
  return { url: `http://127.0.0.1:${server.address()['port']}/graphql`, stop };
}

async function pull(url, ...flags) {
  const { status, out, err } = await run(['pull', url, ...flags], false);
  expect({ status, err }).toStrictEqual({ status: 0, err: '' });
  return out;
}

async function violationsAt(url, query, variables) {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' } };
  const response = await fetch(url, { ...request, body: JSON.stringify({ query, variables }) });
  return readViolations(JSON.parse(await response.text()));
}

async function changes(...args) {
  const { out } = await run(['diff', '--json', ...args], false);
  return JSON.parse(out).changes.map(({ severity, coordinate }) => `${severity} ${coordinate}`);
}

function publishedBy(schema, options = {}) {
  applyValidation(schema, { publishRules: true, onWarning() {}, ...options });
  return graphqlSync({ schema, source: '{ _validationRules }' }).data._validationRules as string;
}

const handle = defineConstraint({
  name: 'handle',
  description: 'A handle.',
  constraints: () => [length({ min: 3 }), regex({ pattern: '^[a-z]*$' })],
});
const secretPlate = defineConstraint({
  name: 'secretPlate',
  description: 'A secret plate.',
  messages: { NO_PLATE: 'Use a plate.' },
  check: (value) => (value === 'AB 1' ? undefined : { code: 'NO_PLATE' }),
});
const constraints = [handle, secretPlate];

describe('from SDL', () => {
  const sdl = `directive @secretAuth(role: String) on FIELD_DEFINITION | INPUT_FIELD_DEFINITION
    enum Plan { FREE PAID }
    scalar JSON
    input Ticket @groupProvider(name: "secretChoice") { n: Int @positive }
    input Place { zip: String @postalCode(country: "FR") }
    input Account @expression(expression: "context.secretRole != 'banned'") {
      email: String @email(payload: { note: "secret note" }) @notTaken(lookup: "secretTable")
      name: String @handle(message: "Pick another.") @secretAuth(role: "secret")
      plan: Plan = FREE
      seats: Int @when(expression: "this.plan == 'FREE'", constraints: { lessThan: { value: 3 } })
        @when(expression: "context.secretTrial == true", constraints: { lessThan: { value: 2, message: "secret" } })
      car: String @atLeastOneOf(constraints: [{ secretPlate: {} }, { blank: {} }])
      alias: String @atLeastOneOf(constraints: [{ handle: {} }, { email: {} }])
      tags: [[String]] @handle
      places: [Place!]
      note: String @constraint(maxLength: 3) @notBlank(groups: "strict")
      extra: JSON = { a: 1 }
    }
    type Query { find(account: Account, ticket: Ticket): Int @validate(provider: "secretChoice") }
    type Mutation { open(account: Account!): Int @secretAuth(role: "secret") }`;
  const options = {
    lookups: { secretTable: (keys) => keys.map((key) => (key === 'taken@example.com' ? {} : null)) },
    providers: { secretChoice: () => 'strict' },
    messages: { 'email.INVALID_EMAIL': 'That is no "address".' },
    mappings: [{ Place: { properties: { zip: [length({ max: 5 })] } } }],
  };
  const operation = 'mutation Open($account: Account!) { open(account: $account) }';
  let url, pulled, form;

  beforeAll(async () => {
    const typeDefs = withConstraints(sdl, { constraints, publishRules: true, dryRun: true });
    url = await apollo({ typeDefs, plugins: [validationPlugin(options)], introspection: false });
    pulled = await pull(url);
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    await pull(url, '--out', join(folder, 'pulled.graphql'));
    write('open.graphql', operation);
    const generates = { 'forms.ts': { plugins: [join(ROOT, 'src/entries/codegen.ts')] } };
    write('codegen.yml', JSON.stringify({ schema: 'pulled.graphql', documents: 'open.graphql', generates }));
    // While this process is blocked, its server would miss the time to close an idle connection.
    await promisify(execFile)(
      process.execPath,
      ['-r', '@swc-node/register', 'node_modules/@graphql-codegen/cli/cjs/bin.js'],
      { cwd: folder, encoding: 'utf8', env: { ...process.env, SWC_NODE_PROJECT: join(ROOT, 'tsconfig.json') } },
    );
    form = load(readFileSync(join(folder, 'forms.ts'), 'utf8')).OpenMutationVariablesSchema;
  });

  test('the pulled text is a valid schema that tells nothing of the server', () => {
    expect(validateSchema(buildSchema(pulled))).toStrictEqual([]);
    expect(pulled.match(/.*(secret|banned|notTaken|handle).*/gi)).toBeNull();
    expect(pulled).toContain('directive @dryRun on MUTATION');
    expect(readFileSync(join(folder, 'pulled.graphql'), 'utf8')).toBe(pulled);
  });

  test.each([
    [{ email: 'kim@example.com', name: 'kim', car: 'AB 1', alias: 'kim', note: '' }, []],
    [{ email: 'kim' }, ['account.email INVALID_EMAIL']],
    [{ name: 'K' }, ['account.name TOO_SHORT', 'account.name REGEX_FAILED']],
    [{ seats: 3 }, ['account.seats TOO_HIGH']],
    [{ seats: 3, plan: 'PAID' }, []],
    [{ alias: 'ab' }, ['account.alias AT_LEAST_ONE_OF']],
    [{ tags: [['abc', null], ['ab']] }, ['account.tags[1][0] TOO_SHORT']],
    [{ places: [{ zip: '750011' }] }, ['account.places[0].zip INVALID_POSTAL_CODE', 'account.places[0].zip TOO_LONG']],
    [{ note: 'long' }, ['account.note TOO_LONG']],
  ])("the generated form gives the server's violations for %j", async (account, expected) => {
    const violations = await violationsAt(url, operation, { account });
    expect(brief(violations)).toStrictEqual(expected);
    expect(issuesOf(form, { account })).toEqual(violations);
  });

  test.each([
    [{ email: 'taken@example.com' }, 'account.email ALREADY_TAKEN'],
    [{ car: 'none' }, 'account.car AT_LEAST_ONE_OF'],
  ])('the form leaves %j to the server', async (account, expected) => {
    expect([issuesOf(form, { account }), brief(await violationsAt(url, operation, { account }))]).toEqual([
      [],
      [expected],
    ]);
  });

  describe('diff', () => {
    let config;
    beforeAll(() => {
      globalThis.verdictConfig = { ...options, constraints };
      config = write('config.cjs', 'module.exports = globalThis.verdictConfig;');
    });
    const against = (next) => changes('--config', config, join(folder, 'pulled.graphql'), write('next.graphql', next));

    test('finds nothing between the pulled schema and itself or its source', async () => {
      expect([await against(pulled), await against(sdl)]).toStrictEqual([[], []]);
    });

    test.each([
      ['value: 3', 'value: 2', ['breaking Account.seats']],
      ['maxLength: 3', 'maxLength: 4', ['safe Account.note']],
      ['plan: Plan = FREE', 'plan: Plan = FREE @exists(lookup: "secretTable")', ['breaking Account.plan']],
    ])('sees %s become %s', async (before, after, expected) => {
      expect(await against(sdl.replace(before, after))).toStrictEqual(expected);
    });
  });
});

test('from decorators, on Yoga', async () => {
  @InputType()
  class Person {
    @Field(() => String) @Email() @NotTaken({ lookup: 'secretTable' }) email!: string;
  }
  @InputType()
  class Member extends Person {
    @Field(() => String) @Length({ min: 2 }) @Callback({ callback: (name) => name !== 'secret' }) name!: string;
  }
  @Resolver()
  class Members {
    @Query(() => Boolean) join(@Arg('member', () => Member) _member: Member) {
      return true;
    }
  }
  const lookups = { secretTable: (keys) => keys.map(() => null) };
  const schema = await buildValidatedSchema({ resolvers: [Members], lookups, publishRules: true });
  const { url } = await listen(createYoga({ schema }));
  const pulled = await pull(url);
  const operation = 'query Join($member: Member!) { join(member: $member) }';
  const variables = { member: { email: 'kim', name: 'K' } };
  const violations = await violationsAt(url, operation, variables);
  expect(brief(violations)).toStrictEqual(['member.email INVALID_EMAIL', 'member.name TOO_SHORT']);
  expect(issuesOf(load(generate(pulled, operation)).JoinQueryVariablesSchema, variables)).toEqual(violations);
  expect(pulled).not.toContain('secret');
  const files = [write('old.graphql', pulled), write('new.graphql', pulled.replace('min: 2', 'min: 3'))];
  expect(await changes(...files)).toStrictEqual(['breaking Member.name']);
});

describe('what is published', () => {
  const built = (sdl, options = {}) => buildASTSchema(withConstraints(sdl, options));
  const nested = 'input A { n: Int @positive @negative } input B { a: A } type Query { f(b: B): Int }';

  test.each([
    [{}, ['a.n TOO_LOW', 'a.n TOO_HIGH']],
    [{ bail: true }, ['a.n TOO_LOW']],
    [{ cascade: 'explicit' }, []],
  ])('carries the options %j to the form', (options, expected) => {
    const { BSchema } = load(generate(publishedBy(built(nested), options)));
    expect(brief(issuesOf(BSchema, { a: { n: 0 } }))).toStrictEqual(expected);
  });

  test('keeps a form from cascading where only the server knows whether to', () => {
    const sdl = nested.replace('a: A', 'a: A @when(expression: "context.secret == 1", constraints: { valid: {} })');
    expect(issuesOf(load(generate(publishedBy(built(sdl)))).BSchema, { a: { n: 0 } })).toStrictEqual([]);
  });

  test("has no use of the schema's own directive of one of our names, and keeps one that operations use", () => {
    const sdl = `directive @length on FIELD directive @unique on INPUT_FIELD_DEFINITION
      input A { a: [String] @unique @vLength(min: 2) } type Query { f(a: A): Int }`;
    const pulled = publishedBy(built(sdl, { prefix: 'v' }));
    expect(validateSchema(buildSchema(pulled))).toStrictEqual([]);
    expect(brief(issuesOf(load(generate(pulled)).ASchema, { a: ['ab', 'ab', 'c'] }))).toStrictEqual(['a[2] TOO_SHORT']);
  });

  test("leaves a form's violation types open to the rules that it hides", () => {
    const mappings = [{ A: { properties: { n: [callback({ callback: () => true })] } } }];
    const code = generate(publishedBy(built(nested), { mappings }), 'query F($b: B) { f(b: $b) }');
    expect(code).toMatch(/ViolationAt<.*b\.a.*, string>/);
  });

  test("has built-in transforms, borrowed rules and own codes, and only a marker for a user's transform", () => {
    const squeeze = defineTransform({
      name: 'secretSqueeze',
      description: 'Squeezes.',
      appliesTo: 'string',
      transform: (text) => text.replaceAll(' ', ''),
    });
    const sdl = `input A { a: String @trim @length(max: 2, code: "LONG") b: String @secretSqueeze @length(max: 2) c: Int @notNull }
      input B @rulesOf(type: "A", partial: true) { a: String b: String c: Int } type Query { f(a: A, b: B): Int }`;
    const pulled = publishedBy(built(sdl, { constraints: [squeeze] }));
    expect(/input B \{\n(.*)\n(.*)/.exec(pulled).slice(1)).toStrictEqual([
      '  a: String @trim @length(max: 2, code: "LONG")',
      '  b: String @serverOnlyTransform @length(max: 2)',
    ]);
    expect(pulled).not.toMatch(/secret|Squeezes/);
    const forms = [generate(pulled), generate(sdl, '', { serverOptions: { constraints: [squeeze] } })];
    const [fromPulled, fromSource] = forms.map((code) =>
      [{ a: ' ab ' }, { a: 'abc' }, { b: 'a b' }, { c: null }].map((value) =>
        brief(issuesOf(load(code).BSchema, value)),
      ),
    );
    expect(fromPulled).toStrictEqual(fromSource);
  });

  test("gives forms and a diff where a user's transform changes a default value", async () => {
    const half = defineTransform({
      name: 'half',
      description: 'Halves.',
      appliesTo: 'number',
      transform: (n) => n / 2,
    });
    const sdl = 'input A { n: Int = 8 @half @range(max: 4), m: Int @positive } type Query { f(a: A = {}): Int }';
    const pulled = publishedBy(built(sdl, { constraints: [half] }));
    expect(brief(issuesOf(load(generate(pulled)).ASchema, { m: 0 }))).toStrictEqual(['m TOO_LOW']);
    const file = write('halved.graphql', pulled);
    expect(await changes(file, file)).toStrictEqual([]);
  });

  test("has the server's time zone, or the fact that it chooses one for each request", () => {
    const zoneOf = (timeZone) => publishedOptions(buildSchema(publishedBy(built(nested), { timeZone }))).timeZone;
    expect([zoneOf('Asia/Tokyo'), zoneOf(() => 'Asia/Tokyo')]).toStrictEqual(['Asia/Tokyo', expect.any(Function)]);
  });

  test('is refused with its place if its options were damaged', () => {
    expect(() => generate(publishedBy(built(nested)).replace('"{}"', '"{"'))).toThrow(
      /@publishedRules \(line \d+, column \d+\): Its options are no JSON object/,
    );
  });
});

describe('the field', () => {
  const sdl = 'type Query { f(a: Int @positive): Int }';
  const failure = async (url, ...flags) => {
    const { status, out, err } = await run(['pull', url, ...flags], false);
    expect([status, out]).toStrictEqual([2, '']);
    return err.replace(url, 'URL').trim();
  };
  const REFUSED = `URL refused the request ("You are not allowed to do this."). Send credentials with --header 'Authorization: Bearer …'.`;

  test.each([
    ['schema { query: Root } type Root { f: Int }', 'extend type Root'],
    ['type Mutation { f: Int }', 'type Query'],
  ])('is added once to %s', (text, expected) => {
    const document = withConstraints(withConstraints(text, { publishRules: true }), { publishRules: true });
    expect(print(document).match(/.+(?= \{\n.*\n {2}_validationRules: String!)/g)).toStrictEqual([expected]);
  });

  test('is not there unless it is asked for', async () => {
    expect(await failure(await apollo({ typeDefs: withConstraints(sdl), plugins: [validationPlugin()] }))).toBe(
      'URL does not publish its rules. Set `publishRules: true` on the server.',
    );
  });

  test('gives nothing without the plugin', async () => {
    expect(await failure(await apollo({ typeDefs: withConstraints(sdl, { publishRules: true }) }))).toBe(
      'URL declares _validationRules, but validates nothing. Add validationPlugin or applyValidation to the server.',
    );
  });

  test('is behind `authorize`, which a header can satisfy', async () => {
    const authorize = async ({ context }) => context.token === 'Bearer a:b';
    const plugins = [validationPlugin({ publishRules: true, authorize })];
    const url = await apollo({ typeDefs: withConstraints(sdl), plugins });
    expect(await failure(url)).toBe(REFUSED);
    expect(await pull(url, '-H', 'X-Other: 1', '--header', 'Authorization: Bearer a:b')).toContain('@positive');
  });

  test('is behind a resolver that the schema gives it', async () => {
    const _validationRules = (_source, _args, { token }) => (token ? null : new GraphQLError('Log in.'));
    const typeDefs = withConstraints(sdl, { publishRules: true });
    const url = await apollo({ typeDefs, resolvers: { Query: { _validationRules } }, plugins: [validationPlugin()] });
    expect(await failure(url)).toBe('URL answered with an error: "Log in."');
    expect(await pull(url, '-H', 'Authorization: yes')).toContain('@positive');
  });

  test('answers only on the server that publishes, where several share a schema', async () => {
    const schema = buildASTSchema(withConstraints(sdl));
    const urls = [];
    for (const options of [{}, { publishRules: true }, {}])
      urls.push(await apollo({ schema, plugins: [validationPlugin(options)] }));
    expect([await failure(urls[0]), await failure(urls[2])]).toStrictEqual([REFUSED, REFUSED]);
    expect(await pull(urls[1])).toContain('@positive');
  });

  test("stays out of a subgraph's SDL for composition, if the plugin adds it", async () => {
    const link = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])';
    const schema = buildSubgraphSchema({
      typeDefs: withConstraints([link, sdl, 'type T @key(fields: "id") { id: ID! }']),
    });
    const pulled = await pull(await apollo({ schema, plugins: [validationPlugin({ publishRules: true })] }));
    expect([validateSchema(buildSchema(pulled)), pulled.includes('@positive')]).toStrictEqual([[], true]);
    expect(JSON.stringify(graphqlSync({ schema, source: '{ _service { sdl } }' }).data)).not.toContain(
      '_validationRules',
    );
  });

  test("stays the schema's own if it has one of that name", () => {
    const schema = applyValidation(
      buildASTSchema(withConstraints([sdl, parse('extend type Query { _validationRules: Int }')])),
    );
    expect(graphqlSync({ schema, source: '{ _validationRules }', rootValue: { _validationRules: 1 } })).toEqual({
      data: { _validationRules: 1 },
    });
    expect(problemsIn(() => applyValidation(schema, { publishRules: true }))).toStrictEqual([
      'options: Query has a field _validationRules of its own. Rename it, or remove `publishRules`.',
    ]);
  });

  describe('when pull fails', () => {
    const answering =
      (status, body, headers = {}) =>
      (_request, response) =>
        response.writeHead(status, headers).end(body);

    test.each([
      [
        answering(404, '<html>'),
        "URL gave no GraphQL response with rules (HTTP 404). Check the URL's path, and the server.",
      ],
      [
        answering(200, 'null'),
        "URL gave no GraphQL response with rules (HTTP 200). Check the URL's path, and the server.",
      ],
      [
        answering(401, ''),
        "URL refused the request (HTTP 401). Send credentials with --header 'Authorization: Bearer …'.",
      ],
      [
        answering(307, '', { location: '/graphql/v2?key=1' }),
        expect.stringMatching(/^URL redirects to http:.*\/graphql\/v2\. If/),
      ],
      [answering(200, '{"data":{"_validationRules":"<"}}'), 'URL gave a _validationRules that is no SDL.'],
      [answering(500, '{"errors":[{"message":"a\\u001b\\nb"}]}'), 'URL answered with an error: "a b"'],
    ])('it says why, and leaves the file as it is (%#)', async (handler, expected) => {
      const file = write('kept.graphql', 'scalar Kept');
      expect(await failure((await listen(handler)).url, '--out', file)).toEqual(expected);
      expect(readFileSync(file, 'utf8')).toBe('scalar Kept');
    });

    test.each([[() => undefined], [(_request, response) => response.write('{')]])(
      'it gives up in time (%#)',
      async (handler) => {
        expect(await failure((await listen(handler)).url, '--timeout', '0.2')).toBe(
          'URL did not answer within 0.2 s. Raise --timeout.',
        );
      },
    );

    test('it names a connection that broke', async () => {
      const { url } = await listen((request) => request.socket.destroy());
      expect(await failure(url)).toMatch(/^URL could not be reached \(\w+\)\. Check the URL and the server\.$/);
    });

    test('wrong use sends nothing, and quotes no secret', async () => {
      const handler = jest.fn();
      const { url } = await listen(handler);
      expect([
        await failure(url.replace('http://', '')),
        await failure(url.replace('//', '//kim:secret@')),
        await failure(url, '-H', 'Bearer secret'),
        await failure(url, '--timeout', '5s'),
      ]).toStrictEqual([
        'Give the whole URL of the endpoint, such as http://localhost:4000/graphql.',
        "The URL cannot hold a user or a password. Send credentials with --header 'Authorization: Bearer …'.",
        "Header 1 is malformed. Write --header 'Name: value', in ASCII and on one line.",
        '--timeout takes seconds, above 0 and up to 3600.',
      ]);
      expect(handler).not.toHaveBeenCalled();
    });
  });
});

test('pull prints control characters as escapes that mean the same', async () => {
  const sdl = '# \u001bc\n"""a\u001b]0;b\u0007 \u009b \u202e""" type Query { a: Int }';
  const { url } = await listen((_request, response) =>
    response.end(JSON.stringify({ data: { _validationRules: sdl } })),
  );
  const out = await pull(url);
  expect(out).toMatch(/^[ -~\n]+$/);
  expect(buildSchema(out).getQueryType().description).toBe(buildSchema(sdl).getQueryType().description);
});
