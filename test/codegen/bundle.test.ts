import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { generate, issuesOf, load } from './support';

jest.setTimeout(120_000);

const ROOT = join(__dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'verdict-bundle-'));
const modules = join(folder, 'esm');

beforeAll(() => execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), modules]));
afterAll(() => rmSync(folder, { recursive: true }));

/** Bundles against the modules that the package gives to bundlers. */
function bundle(contents) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: folder },
    alias: Object.fromEntries(
      ['engine', 'form/plan', 'form/checks'].map((name) => [
        `graphql-verdict/${name}`,
        join(modules, `entries/${name}.js`),
      ]),
    ),
    nodePaths: [join(ROOT, 'node_modules')],
    bundle: true,
    minify: true,
    platform: 'browser',
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return { text: outputFiles[0].text, files: inputs.filter(([, one]) => one.bytesInOutput > 0).map(([file]) => file) };
}

function printedBy(text) {
  writeFileSync(join(folder, 'bundle.js'), text);
  const args = ['--disallow-code-generation-from-strings', join(folder, 'bundle.js')];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

const sixFields = (onInvitation = '') => `
  input Form {
    email: String! @email
    name: String! @length(min: 2, max: 80)
    age: Int! @range(min: 18, max: 120)
    invitation: String @uuid ${onInvitation}
    tariff: String! @choice(choices: ["free", "pro"])
    handle: String! @regex(pattern: "^[a-z0-9_]+$")
  }
  input Unused { iban: String @iban }
  type Query { a(input: Form!, b: Unused): Int }`;
const WHEN = `@when(expression: "this.tariff == 'pro'", constraints: [{ notNull: {} }])`;
const SIGNUP = readFileSync(join(__dirname, 'project/schema.graphql'), 'utf8').replaceAll('SignupInput', 'Form');
const VALUE = { email: 'a', name: '', age: 1, tariff: 'pro', handle: '!' };

test.each([
  ['six fields', sixFields(), VALUE, 8000],
  ['six fields and a `when`', sixFields(WHEN), VALUE, 14_000],
  ['a confirmed password', SIGNUP, { name: ' ', email: 'a', password: 'a long password', confirmation: '' }, 10_500],
])('a form with %s is small, needs no eval, and judges as the source does', (_name, sdl, value, bytes) => {
  const code = generate(sdl);
  writeFileSync(join(folder, 'validation.ts'), code);
  const { text, files } = bundle(`import { FormSchema } from './validation'; globalThis.form = FormSchema;`);
  const expected = issuesOf(load(code).FormSchema, value);
  const use = `console.log(JSON.stringify(form['~standard'].validate(${JSON.stringify(value)}).issues))`;
  expect(expected.length).toBeGreaterThan(3);
  expect(printedBy(text + use)).toEqual(expected);
  expect(files.filter((file) => /node_modules|engine\/(verify|emit)|planner|parser|iban/.test(file))).toEqual([]);
  expect(text).not.toMatch(/An email address|minLength:\w&&|"Unused"/);
  expect(gzipSync(text, { level: 9 }).length).toBeLessThanOrEqual(bytes);
});

test('the constraints for forms lack nothing that a check needs', () => {
  const { text } = bundle(`
    import * as whole from 'graphql-verdict/engine';
    import * as checks from 'graphql-verdict/form/checks';
    const outline = (from) => JSON.stringify(
      Object.keys(checks).map((name) => {
        const { options, messages, appliesTo, perElement, checksNull, receives, notation, prepare, check } = from[name].definition;
        return { name, options, messages, appliesTo, perElement, checksNull, receives, notation, prepare, check };
      }),
      (key, value) => (key === 'description' ? undefined : typeof value === 'function' ? value.length : value),
    );
    console.log('[' + outline(whole) + ',' + outline(checks) + ']');`);
  const [whole, checks] = printedBy(text);
  expect(whole.length).toBeGreaterThan(70);
  expect(checks).toEqual(whole);
});
