import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { FieldApi, FormApi } from '@tanstack/form-core';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { constraintTypeDefs } from 'graphql-verdict';
import { createFormControl } from 'react-hook-form';
import { brief, generate, issuesOf, load } from './support';

jest.setTimeout(180_000);

const ROOT = join(__dirname, '../..');
const project = mkdtempSync(join(tmpdir(), 'verdict-codegen-'));
const read = (name) => readFileSync(join(project, name), 'utf8');
const write = (name, data) =>
  writeFileSync(join(project, name), typeof data === 'string' ? data : JSON.stringify(data));

function node(...args) {
  const env = { ...process.env, NODE_ENV: 'development', SWC_NODE_PROJECT: join(ROOT, 'tsconfig.json') };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8', env });
  return { status, output: stdout + stderr };
}

function codegen(schema, generates) {
  write('codegen.yml', {
    schema,
    documents: 'operations.graphql',
    config: { scalars: { DateTime: 'string' } },
    generates,
  });
  return node('-r', '@swc-node/register', 'node_modules/@graphql-codegen/cli/cjs/bin.js');
}

const output = (config = {}) => ({ plugins: [join(ROOT, 'src/entries/codegen.ts')], config });

beforeAll(() => {
  cpSync(join(__dirname, 'project'), project, { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'), 'junction');
  write('directives.graphql', String(constraintTypeDefs));
  write('options.cjs', 'exports.validation = { messages: { IS_BLANK: "Fill this in." } };');
  const config = {
    serverOptions: './options.cjs#validation',
    extraCodes: { 'OrderInput.deliverAt': ['SLOT_IS_FULL'] },
  };
  const result = codegen('schema.graphql', {
    'gql/': { preset: 'client', config: { useTypeImports: true } },
    'validation.ts': output(config),
    'with-definitions.ts': { schema: 'directives.graphql', ...output(config) },
  });
  expect(result).toMatchObject({ status: 0 });
});

afterAll(() => rmSync(project, { recursive: true }));

test('the output is the same with and without the definitions of the directives', () => {
  expect(read('with-definitions.ts')).toBe(read('validation.ts'));
});

test('the output compiles, and the compiler checks forms and violations', () => {
  write('tsconfig.json', {
    compilerOptions: {
      strict: true,
      noUnusedLocals: true,
      verbatimModuleSyntax: true,
      module: 'preserve',
      target: 'es2023',
      types: ['node'],
      noEmit: true,
      skipLibCheck: true,
      paths: { 'graphql-verdict/*': [join(ROOT, 'src/entries/*.ts')] },
    },
    files: ['usage.ts', join(__dirname, '../../src/constraints/format/punycode.d.ts')],
  });
  const lines = node('node_modules/typescript/bin/tsc').output.split('\n');
  // The package's own source is here in place of its declarations, and has other compiler options.
  expect(lines.filter((line) => /^\S/.test(line) && !/src\/.*TS(6133|1484)/.test(line))).toEqual([]);
});

test('the output compiles under the strictest options of `tsc --init`', () => {
  const sdl = `scalar JSON enum Size { S L }
    input Pay @oneOf { card: String @trim @luhn, points: Int }
    input Strict @groupSequence(steps: ["Strict", "late"]) {
      name: String @trim @emptyToNull @length(max: 9, groups: "late", code: "LONG", payload: { a: 1 })
      day: String @dateTime(format: "d.m.Y") @future
      at: String @dateTime
      version: String @semver @greaterThan(value: "1.0.0")
      price: String @when(expression: "this.size == 'L' and 1 + 1 == 2", constraints: [{ decimal: {} }])
      most: String @greaterThan(refs: { value: "price" }) @expression(expression: "value != args.id")
      size: Size = S @choice(choices: [S])
      contact: String @switchOn(field: "size", cases: { S: [{ email: {} }], L: [] })
      either: [[String]] @atLeastOneOf(constraints: [{ uuid: {} }, { count: { max: 1 } }])
      data: JSON @collection(fields: { a: [{ type: { type: "int" } }] })
      pay: Pay
    }
    type Query { a(input: Strict, id: ID @trim): Int }`;
  const operation = 'query A($input: Strict, $id: ID, $on: Boolean!) { a(input: $input, id: $id) @include(if: $on) }';
  const serverOptions = { timeZone: () => 'UTC', bail: true, exposePayload: true, limits: { maxDepth: 9 } };
  write('strict.ts', generate(sdl, operation, { safeScalars: ['JSON'], serverOptions }));
  write('left-out.ts', generate('input A { a: [ID] @exists(lookup: "a") } type Query { a(a: A): Int }'));
  const switches = `strict noUncheckedIndexedAccess exactOptionalPropertyTypes noImplicitReturns noImplicitOverride
    noUnusedLocals noUnusedParameters noPropertyAccessFromIndexSignature verbatimModuleSyntax isolatedModules
    noUncheckedSideEffectImports declaration skipLibCheck noEmit`;
  write('tsconfig.json', {
    compilerOptions: {
      ...Object.fromEntries(switches.split(/\s+/).map((name) => [name, true])),
      module: 'preserve',
      target: 'esnext',
      types: ['node'],
      paths: { 'graphql-verdict/*': [join(ROOT, 'src/entries/*.ts')] },
    },
    files: ['strict.ts', 'left-out.ts', 'validation.ts'],
  });
  const lines = node('node_modules/typescript/bin/tsc').output.split('\n');
  expect(lines.filter((line) => /^\S/.test(line) && !/^\S*src\//.test(line))).toEqual([]);
});

test('a mapping file can be named in the config', () => {
  write('rules.yaml', 'ItemInput:\n  properties:\n    size:\n      - NotNull: ~\n');
  const config = { serverOptions: { mappings: ['rules.yaml'] } };
  expect(codegen('schema.graphql', { 'mapped.ts': output(config) })).toMatchObject({ status: 0 });
  expect(brief(issuesOf(load(read('mapped.ts')).ItemInputSchema, {}))).toEqual(['size IS_NULL']);
});

test('a schema from introspection is refused', () => {
  write(
    'introspection.json',
    introspectionFromSchema(buildSchema(read('directives.graphql') + read('schema.graphql'))),
  );
  expect(codegen('introspection.json', { 'lost.ts': output() })).toEqual({
    status: 1,
    output: expect.stringContaining('It comes from introspection'),
  });
});

test('fields and repeated directives keep the order of the file', () => {
  const value = { name: '', email: 'a', username: 'a', password: 'a', confirmation: 'a', age: 1 };
  expect(brief(issuesOf(load(read('validation.ts')).SignupInputSchema, value))).toEqual([
    'name IS_BLANK',
    'email INVALID_EMAIL',
    'username TOO_SHORT',
    'password TOO_SHORT',
    'age NOT_IN_RANGE',
  ]);
});

describe('form libraries show an issue at its field', () => {
  const defaultValues = { items: [{ quantity: 1 }, { quantity: 0 }] };
  const message = 'Must be greater than zero.';

  test('React Hook Form', async () => {
    const resolver = standardSchemaResolver(load(read('validation.ts')).OrderInputSchema);
    const onInvalid = jest.fn();
    await createFormControl({ defaultValues, resolver }).handleSubmit(jest.fn(), onInvalid)();
    expect(onInvalid.mock.calls[0][0]).toMatchObject({ items: [undefined, { quantity: { message } }] });
  });

  test('TanStack Form', () => {
    // Its link to the devtools polls.
    jest.useFakeTimers();
    const form = new FormApi({ defaultValues, validators: { onChange: load(read('validation.ts')).OrderInputSchema } });
    const field = new FieldApi({ form, name: 'items[1].quantity' });
    const unmounts = [form.mount(), field.mount()];
    field.setValue(-1);
    expect(field.state.meta.errors).toMatchObject([{ message, code: 'TOO_LOW' }]);
    unmounts.forEach((unmount) => unmount());
    jest.useRealTimers();
  });
});
