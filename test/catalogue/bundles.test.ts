import { join } from 'node:path';
import { build } from 'esbuild';
import { createCatalogue } from '../../src/constraints/catalogue';

const definitions = [...createCatalogue().values()];

function bundle(contents) {
  const stdin = { contents, resolveDir: join(__dirname, '../../src') };
  return build({
    stdin,
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    charset: 'utf8',
    packages: 'external',
  });
}

test.each(definitions)('a bundle of $name holds no other constraint', async ({ name, description }) => {
  const [{ text }] = (await bundle(`export { ${name} } from './entries/engine';`)).outputFiles;
  const defined = definitions.filter((one) => new RegExp(`^var ${one.name}\\d* = .*\\(`, 'm').test(text));
  expect(defined.map((one) => one.description)).toStrictEqual([description]);
});

test.each([
  ['./index', []],
  ['./entries/engine', []],
  ['./entries/form', []],
  ['./entries/type-graphql', []],
  ['./entries/locales/fr', ['fr']],
])('%s loads the languages %j', async (entry, expected) => {
  const { inputs } = (await bundle(`export * from '${entry}';`)).metafile;
  expect(Object.keys(inputs).flatMap((file) => /src\/locales\/(\w\w)\.ts/.exec(file)?.[1] ?? [])).toStrictEqual(
    expected,
  );
});
