import SchemaBuilder from '@pothos/core';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import * as rules from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import VerdictPlugin from 'graphql-verdict/pothos';
import * as yoga from 'graphql-yoga';
import { testPothos } from './servers.cjs';

const plugins = [ScopeAuthPlugin, VerdictPlugin];
testPothos({ test, before: beforeAll, after: afterAll }, { yoga, useValidation, SchemaBuilder, plugins, rules });
