import * as runner from 'node:test';
import SchemaBuilder from '@pothos/core';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import * as rules from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import VerdictPlugin from 'graphql-verdict/pothos';
import * as yoga from 'graphql-yoga';
import { checkExample, SIGN_UP } from '../../test/requests/example.cjs';
import { testPothos } from '../../test/requests/servers.cjs';

runner.test('the example validates', () =>
  checkExample('dist/server.js', [...SIGN_UP, [{ query: '{ users(first: 0) }', user: 'kim' }, ['first NOT_IN_RANGE']]]),
);

const plugins = [ScopeAuthPlugin, VerdictPlugin];
testPothos(runner, { yoga, useValidation, SchemaBuilder, plugins, rules });
