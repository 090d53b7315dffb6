// CommonJS, so that Pothos's build for `require` is tested too.
const assert = require('node:assert/strict');
const { createServer } = require('node:http');
const runner = require('node:test');
const { ApolloServer } = require('@apollo/server');
const { expressMiddleware } = require('@apollo/server/express4');
const { default: SchemaBuilder } = require('@pothos/core');
const express = require('express');
const graphql = require('graphql');
const { withConstraints, validationPlugin } = require('graphql-verdict');
const rules = require('graphql-verdict/engine');
const { useValidation } = require('graphql-verdict/envelop');
const yoga = require('graphql-yoga');
const { SDL, testRequests } = require('../../test/requests/run.cjs');
const { authorize, listen, testPothos, testYoga } = require('../../test/requests/servers.cjs');

const { describe, test } = runner;

describe('Apollo Server 4', () => {
  let schema;
  // Apollo has no transport for subscriptions, so they run on the schema that its plugin has guarded.
  const subscribe = async (_url, { query }) => {
    const result = await graphql.subscribe({ schema, document: graphql.parse(query), contextValue: {} });
    return result.errors ? result : (await result.next()).value;
  };
  const start = async ({ resolvers, options }) => {
    schema = yoga.createSchema({ typeDefs: withConstraints(SDL), resolvers });
    const apollo = new ApolloServer({ schema, plugins: [validationPlugin({ ...options, authorize })] });
    await apollo.start();
    const context = async ({ req }) => ({ user: req.headers['x-user'] });
    const app = express().use(express.json(), expressMiddleware(apollo, { context }));
    return listen(createServer(app), () => apollo.stop());
  };
  testRequests(runner, start, { subscribe });
});

describe('Yoga 5.0', () => testYoga(runner, { yoga, useValidation, withConstraints }));

describe('Pothos 4.0', () => {
  const plugins = [require('@pothos/plugin-scope-auth').default, require('graphql-verdict/pothos').default];
  testPothos(runner, { yoga, useValidation, SchemaBuilder, plugins, rules });
});

test('libphonenumber-js 1.9 checks a number', async () => {
  const codes = async (text) =>
    (await rules.createValidator().validate(text, { constraints: [rules.phone()] })).map(({ code }) => code);
  assert.deepEqual([await codes('+33 6 12 34 56 78'), await codes('+33 6 12')], [[], ['INVALID_PHONE']]);
});

test('a type-graphql that cannot work installs beside us, and is named at start-up', async () => {
  const { buildValidatedSchema, Email } = require('graphql-verdict/type-graphql');
  const message = /type-graphql: .* needs version 2\.0\.0-rc\.4 or later/;
  assert.throws(() => Email()(class Input {}.prototype, 'email'), message);
  await assert.rejects(buildValidatedSchema({ resolvers: [] }), message);
});
