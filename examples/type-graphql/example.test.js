import { test } from 'node:test';
import { checkExample, SIGN_UP } from '../../test/requests/example.cjs';

test('the example validates', () => checkExample('dist/server.js', SIGN_UP));
