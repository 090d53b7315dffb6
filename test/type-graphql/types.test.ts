import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import * as entry from 'graphql-verdict/type-graphql';
import globals from 'globals';

// In a process of its own, because the compiler is several times slower inside jest's sandbox.
const script = `
  const ts = require('typescript');
  const fixture = process.argv[1];
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, process.cwd());
  const lib = ['lib.esnext.d.ts', 'lib.dom.d.ts'];
  const program = ts.createProgram([fixture], { ...options, lib, pathsBasePath: process.cwd() });
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(fixture));
  const script = program.getSourceFiles().find((file) => program.isSourceFileDefaultLibrary(file));
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
  console.log(JSON.stringify({
    errors: errors.map((error) => ts.formatDiagnostic(error, ts.createCompilerHost(options))),
    declared: program.getTypeChecker().getSymbolsInScope(script, meaning).map(({ name }) => name),
  }));`;

let compiled: { errors: string[]; declared: string[] };
beforeAll(() => {
  const fixture = join(__dirname, 'types.fixture.ts');
  const cwd = join(__dirname, '../..');
  compiled = JSON.parse(execFileSync(process.execPath, ['-e', script, fixture], { cwd, encoding: 'utf8' }));
}, 120_000);

test('typed options and callbacks compile, and each wrong one does not', () => {
  expect(compiled.errors).toEqual([]);
});

test('no export hides a global of Node, the DOM or TypeScript', () => {
  const taken = new Set([...compiled.declared, ...Object.keys({ ...globals.node, ...globals.browser })]);
  const hiding = (names: string[]) => names.filter((name) => taken.has(name));
  expect(hiding(['Range', 'Date', 'File', 'Image', 'Required', 'Buffer'])).toHaveLength(6);
  expect(hiding(Object.keys(entry))).toEqual([]);
});

test('no export is a reserved word', () => {
  expect(() => new Function(`'use strict'; let ${Object.keys(entry).join()};`)).not.toThrow();
});
