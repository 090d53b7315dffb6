import { join } from 'node:path';
import { compile } from '../support/compile';

test('a typed context is checked in every function that gets it, and an untyped one stays loose', () => {
  expect(compile(join(__dirname, 'context-types.fixture.ts')).errors).toEqual([]);
}, 120_000);
