import { useGraphQlJit } from '@envelop/graphql-jit';
import { withConstraints } from 'graphql-verdict';
import { useValidation } from 'graphql-verdict/envelop';
import * as yoga from 'graphql-yoga';
import { testYoga } from './servers.cjs';

const runner = { test, before: beforeAll, after: afterAll };
const libraries = { yoga, useValidation, withConstraints };

testYoga(runner, libraries);
describe('with graphql-jit', () => testYoga(runner, { ...libraries, plugins: [useGraphQlJit()] }));
