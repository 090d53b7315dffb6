import * as runner from 'node:test';
import SchemaBuilder from '@pothos/core';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import { withConstraints } from 'graphql-verdict';
import * as rules from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import VerdictPlugin from 'graphql-verdict/pothos';
import * as yoga from 'graphql-yoga';
import { testPothos, testYoga } from '../../test/requests/servers.cjs';

runner.describe('Yoga 6', () => testYoga(runner, { yoga, useValidation, withConstraints }));

runner.describe('Pothos', () =>
  testPothos(runner, { yoga, useValidation, SchemaBuilder, plugins: [ScopeAuthPlugin, VerdictPlugin], rules }),
);
