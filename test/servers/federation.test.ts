import { composeServices } from '@apollo/composition';
import { ApolloGateway, IntrospectAndCompose } from '@apollo/gateway';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { concatAST, GraphQLScalarType, parse } from 'graphql';
import { createConstraintTypeDefs, validationPlugin } from 'graphql-verdict';
import { notBlank } from 'graphql-verdict/engine';
import { createShop, FRENCH, GOOD, SHOP, SIGNUP, TAKEN } from './support/shop';
import { startApollo, verdicts } from './support/transports';

// Without this, constructing a gateway starts an exporter that reports to Apollo.
process.env.APOLLO_TELEMETRY_DISABLED = 'true';

const LINK = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])';
const EXTRA = 'scalar Card extend type Query { charge(card: Card): String }';

async function open({ composesFiles = false, gatewayPlugins = [] as unknown[], ...more } = {}) {
  const { resolvers, options, ran } = createShop();
  const typeDefs = concatAST([createConstraintTypeDefs({ dryRun: true }), parse(LINK + SHOP + EXTRA)]);
  const Card = new GraphQLScalarType({ name: 'Card', parseValue: () => undefined });
  const subgraph = await startApollo({
    schema: buildSubgraphSchema({ typeDefs, resolvers: { ...resolvers, Card } as any }),
    plugins: [validationPlugin({ ...options, ...more }), ApolloServerPluginInlineTraceDisabled()],
  });
  const shop = { name: 'shop', url: subgraph.url! };
  const supergraphSdl = composesFiles
    ? composeServices([{ ...shop, typeDefs }]).supergraphSdl!
    : new IntrospectAndCompose({ subgraphs: [shop] });
  const gateway = await startApollo({
    gateway: new ApolloGateway({ supergraphSdl }),
    includeStacktraceInErrorResponses: false,
    plugins: gatewayPlugins,
  });
  return { ...gateway, subgraph, ran };
}

test('violations reach the client whole', async () => {
  const { send, subgraph, ran } = await open();
  const variables = { input: { ...TAKEN, password: 'hunter2' } };
  const [{ locations: _, extensions, ...direct }] = (await subgraph.send(SIGNUP, variables)).errors!;
  const answer = await send(SIGNUP, variables);
  expect(verdicts(answer)).toEqual(['signup: input.email ALREADY_TAKEN, input.password TOO_SHORT']);
  expect(answer.errors).toEqual([{ ...direct, extensions: { ...extensions, serviceName: 'shop' } }]);
  expect(ran).toEqual([]);
  expect((await send(SIGNUP, { input: GOOD })).data).toEqual({ signup: 'done' });
});

test('so does the refusal of a scalar that only the subgraph can parse', async () => {
  const answer = await (await open()).send('query ($c: Card) { charge(card: $c) }', { c: 'hunter2' });
  expect(verdicts(answer)).toEqual(['charge: card INVALID_TYPE']);
  expect(JSON.stringify(answer)).not.toContain('hunter2');
});

test('the plugin on the gateway keeps it from echoing what it cannot coerce', async () => {
  const { send } = await open({ gatewayPlugins: [validationPlugin({ locales: [FRENCH], onWarning() {} })] });
  const answer = await send(SIGNUP, { input: { email: 5, password: 'hunter2' } }, { 'accept-language': 'fr' });
  expect([answer.status, answer.errors![0].message]).toEqual([400, 'input.email: Il faut un String.']);
  expect(verdicts(await send('{ search(term: "a") }'))).toEqual(['search: term TOO_SHORT']);
});

test('an atomic mutation runs nothing in its subgraph', async () => {
  const { send, ran } = await open({ atomic: true } as any);
  const answer = await send('mutation { reset rename(name: "a") }');
  expect([verdicts(answer), ran]).toEqual([['reset: NOT_EXECUTED', 'rename: name TOO_SHORT'], []]);
});

describe('a dry run', () => {
  const DRY = 'mutation @dryRun { reset rename(name: "ok") }';

  test('is refused by a gateway that asks the subgraph for its schema, and honoured by the subgraph', async () => {
    const { send, subgraph, ran } = await open();
    expect((await send(DRY)).errors!.map(({ message }) => message)).toEqual(['Unknown directive "@dryRun".']);
    expect([verdicts(await subgraph.send(DRY)), ran]).toEqual([['reset: DRY_RUN', 'rename: DRY_RUN'], []]);
  });

  test('is honoured through a supergraph that was composed with the directive', async () => {
    const { send, ran } = await open({ composesFiles: true });
    expect([verdicts(await send(DRY)), ran]).toEqual([['reset: DRY_RUN', 'rename: DRY_RUN'], []]);
  });
});

test('rules that are given to a gateway are named, because it does not run them', async () => {
  const warnings: string[] = [];
  const mappings = [{ 'Query.search': { properties: { term: [notBlank()] } } }];
  await open({ gatewayPlugins: [validationPlugin({ mappings, onWarning: (text) => warnings.push(text) })] });
  expect(warnings).toEqual([
    'graphql-verdict: The rules of Query.search do not run, because a gateway runs no resolver of its own. Validate in the subgraphs.',
  ]);
});
