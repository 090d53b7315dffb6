import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');
export const SOURCE = join(ROOT, 'src');

/** The `graphql-verdict` command: its module below src/, and its file below dist/cjs/. */
export const COMMAND = { module: 'tools/cli/main', output: 'cli/main' };

/**
 * Pothos has one build for `import` and one for `require`, and a plugin must register with the one that the user has
 * loaded. So this entry alone is built both ways. Both get the rest through `imports`, which keeps that a single copy.
 */
export const TWO_WAY_ENTRY = { module: 'entries/pothos', alias: '#pothos', rest: 'integrations/pothos/plugin' };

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
  const buildsOf = (module) => ({ module: `./dist/esm/${module}.js`, default: `./dist/cjs/${module}.js` });
  const bothWays = (module) => ({
    import: { types: `./dist/types/${module}.d.mts`, default: `./dist/cjs/${module}.mjs` },
    default: { types: typesOf(module), default: `./dist/cjs/${module}.js` },
  });
  const conditionsOf = (module) =>
    module === TWO_WAY_ENTRY.module ? bothWays(module) : { types: typesOf(module), ...buildsOf(module) };
  const subpaths = entries.filter(({ subpath }) => subpath !== '.');
  return {
    exports: {
      ...Object.fromEntries(entries.map(({ subpath, module }) => [subpath, conditionsOf(module)])),
      './directives.graphql': './directives.graphql',
      './package.json': './package.json',
    },
    imports: { [TWO_WAY_ENTRY.alias]: buildsOf(TWO_WAY_ENTRY.rest) },
    typesVersions: {
      '*': Object.fromEntries(subpaths.map(({ subpath, module }) => [subpath.slice('./'.length), [typesOf(module)]])),
    },
    bin: { 'graphql-verdict': `dist/cjs/${COMMAND.output}.js` },
  };
}
