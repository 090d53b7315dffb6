import { constraintTypeDefs } from 'graphql-verdict';
import { useValidation } from 'graphql-verdict/envelop';
import * as yoga from 'graphql-yoga';
import { testYoga } from './servers.cjs';

testYoga({ test, before: beforeAll, after: afterAll }, { yoga, useValidation, constraintTypeDefs });
