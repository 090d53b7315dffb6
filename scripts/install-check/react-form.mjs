// The manual's React Hook Form examples, against the real libraries in a user's folder.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../entries.mjs';
import { run, runTool } from './run.mjs';

/** Not `@standard-schema/spec`: the resolver's types need it, and users do not know that. */
export const FORM_LIBRARIES = ['react', 'react-dom', '@types/react', 'react-hook-form', '@hookform/resolvers'];

function block(page, file) {
  const blocks = [...readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(/^```\w+\n(.*?)^```/gms)];
  const found = blocks.find(([, code]) => code.split('\n')[0].endsWith(` ${file}`));
  assert.ok(found, `docs/${page} has no block ${file}.`);
  return found[1];
}

const GENERATE = `
  const { readFileSync, writeFileSync } = require('node:fs');
  const { buildSchema, parse } = require('graphql');
  const { plugin } = require('graphql-verdict/codegen');
  const schema = buildSchema(readFileSync('schema.graphql', 'utf8'), { assumeValidSDL: true });
  writeFileSync('validation.ts', plugin(schema, [{ document: parse(readFileSync('signup.graphql', 'utf8')) }]));`;

const MISUSE = `
  import { useSignupForm } from './signup-form';
  const { form } = useSignupForm(async () => undefined);
  form.setValue('age', '18');
  // @ts-expect-error There is no such field.
  form.register('emial');
  void form.handleSubmit((input) => {
    input.age satisfies number | null | undefined;
    // @ts-expect-error What is sent is no text.
    input.age satisfies string;
  });`;

const SUBMIT = `
  import { readFileSync } from 'node:fs';
  import { ApolloServer } from '@apollo/server';
  import { validationPlugin, withConstraints } from 'graphql-verdict';
  import { createElement } from 'react';
  import { renderToString } from 'react-dom/server';
  import { useSignupForm } from './signup-form.mjs';

  const lookups = { userByEmail: (emails) => emails.map((email) => email === 'kim@example.com' || null) };
  const typeDefs = withConstraints(readFileSync('schema.graphql', 'utf8'));
  const server = new ApolloServer({ typeDefs, plugins: [validationPlugin({ lookups })] });
  const seen = [];
  async function send(variables) {
    seen.push(variables);
    const { body } = await server.executeOperation({ query: readFileSync('signup.graphql', 'utf8'), variables });
    return body.singleResult;
  }
  for (const age of ['1.5', '20']) {
    let hook;
    renderToString(createElement(() => void (hook = useSignupForm(send))));
    const values = { email: ' kim@example.com', password: 'a long password', age };
    for (const [name, value] of Object.entries(values)) hook.form.register(name, { value });
    await hook.submit();
    seen.push(Object.keys(values).map((name) => hook.form.getFieldState(name).error?.message ?? null));
  }
  console.log(JSON.stringify(seen));`;

export function checkReactForm(folder) {
  const sources = {
    'signup-form.ts': block('codegen.md', 'src/signup-form.ts'),
    'log-in-form.ts': block('client.md', 'log-in-form.ts'),
    'misuse.ts': MISUSE,
  };
  const files = {
    ...sources,
    'schema.graphql': block('codegen.md', 'schema.graphql'),
    'signup.graphql': block('codegen.md', 'src/signup.graphql'),
    'submit.mjs': SUBMIT,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  run(folder, process.execPath, '-e', GENERATE);
  runTool(folder, 'tsc', '--strict', '--noEmit', '--skipLibCheck', '--module', 'preserve', ...Object.keys(sources));
  buildSync({
    entryPoints: ['signup-form.ts'],
    absWorkingDir: folder,
    bundle: true,
    format: 'esm',
    external: ['react'],
    outfile: 'signup-form.mjs',
  });
  assert.deepEqual(JSON.parse(run(folder, process.execPath, 'submit.mjs')), [
    [null, null, 'Enter a whole number.'],
    { input: { email: 'kim@example.com', password: 'a long password', age: 20 } },
    ['This is already taken.', null, null],
  ]);
}
