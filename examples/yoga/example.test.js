import * as runner from 'node:test';
import { withConstraints } from 'graphql-verdict';
import { useValidation } from 'graphql-verdict/envelop';
import * as yoga from 'graphql-yoga';
import { checkExample, SIGN_UP } from '../../test/requests/example.cjs';
import { testYoga } from '../../test/requests/servers.cjs';

runner.test('the example validates', () => checkExample('server.js', SIGN_UP));

testYoga(runner, { yoga, useValidation, withConstraints });
