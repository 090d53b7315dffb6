import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');
export const SOURCE = join(ROOT, 'src');

/** The `graphql-verdict` command: its module below src/, and its file below dist/cjs/. */
export const COMMAND = { module: 'tools/cli/main', output: 'cli/main' };

/** The public entry points: each one's subpath in `exports`, and its module below src/ without the extension. */
export function findEntries() {
  const names = readdirSync(join(SOURCE, 'entries'), { recursive: true })
    .filter((file) => file.endsWith('.ts') && !/\.(test|browser)\.ts$/.test(file))
    .map((file) => file.slice(0, -'.ts'.length).replaceAll(sep, '/'))
    .sort();
  return [
    { subpath: '.', module: 'index' },
    ...names.map((name) => ({ subpath: `./${name}`, module: `entries/${name}` })),
  ];
}

/** The fields of package.json that follow from the entry points. */
export function manifestFields() {
  const entries = findEntries();
  const typesOf = (module) => `./dist/types/${module}.d.ts`;
  // No `import` condition: Node gets CommonJS either way, so a process holds one copy of the package and of graphql.
  const conditionsOf = (module) => ({
    types: typesOf(module),
    module: `./dist/esm/${module}.js`,
    default: `./dist/cjs/${module}.js`,
  });
  const subpaths = entries.filter(({ subpath }) => subpath !== '.');
  return {
    exports: {
      ...Object.fromEntries(entries.map(({ subpath, module }) => [subpath, conditionsOf(module)])),
      './directives.graphql': './directives.graphql',
      './package.json': './package.json',
    },
    typesVersions: {
      '*': Object.fromEntries(subpaths.map(({ subpath, module }) => [subpath.slice('./'.length), [typesOf(module)]])),
    },
    bin: { 'graphql-verdict': `dist/cjs/${COMMAND.output}.js` },
  };
}
