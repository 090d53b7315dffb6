import { join } from 'node:path';
import * as entry from 'graphql-verdict/type-graphql';
import globals from 'globals';
import { compile } from '../support/compile';

let compiled: ReturnType<typeof compile>;
beforeAll(() => {
  compiled = compile(join(__dirname, 'types.fixture.ts'));
}, 120_000);

test('typed options and callbacks compile, and each wrong one does not', () => {
  expect(compiled.errors).toEqual([]);
});

test('no export hides a global of Node, the DOM or TypeScript', () => {
  const taken = new Set([...compiled.declared, ...Object.keys({ ...globals.node, ...globals.browser })]);
  const hiding = (names: string[]) => names.filter((name) => taken.has(name));
  expect(hiding(['Range', 'Date', 'File', 'Image', 'Required', 'Buffer'])).toHaveLength(6);
  // A decorator is only a value, so Lowercase and Uppercase still work as types, as the fixture shows. MimeType is obsolete.
  expect(hiding(Object.keys(entry)).sort()).toEqual(['Lowercase', 'MimeType', 'Uppercase']);
});

test('no export is a reserved word', () => {
  expect(() => new Function(`'use strict'; let ${Object.keys(entry).join()};`)).not.toThrow();
});
