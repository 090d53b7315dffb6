// Checks on the package as it lies in a user's folder.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { COMMAND, findEntries, ROOT } from '../entries.mjs';
import { RARELY_USED } from '../load-on-use.mjs';
import { readmeBlock } from './readme-example.mjs';
import { run, runTool } from './run.mjs';

const PACKAGE = 'node_modules/graphql-verdict';

export function checkContents(folder) {
  const files = readdirSync(join(folder, PACKAGE), { recursive: true });
  const expected =
    /^(LICENSE$|README\.md$|CHANGELOG\.md$|docs\b|package\.json$|directives\.graphql$|dist\b|node_modules\b)/;
  const isStray = (file) => !expected.test(file) || /^dist.*\.test\./.test(file);
  assert.deepEqual(files.filter(isStray), []);
  run(folder, process.execPath, '-e', "require.resolve('graphql-verdict/directives.graphql')");
}

/** The manual's links, and the README's picture, lead to files that were installed too. */
export function checkManualLinks(folder) {
  const root = join(folder, PACKAGE);
  const inDocs = readdirSync(join(root, 'docs')).map((name) => join('docs', name));
  const broken = ['README.md', 'CHANGELOG.md', ...inDocs.filter((name) => name.endsWith('.md'))].flatMap((page) => {
    const prose = readFileSync(join(root, page), 'utf8').replace(/^ *```[^]*?^ *```$|`[^`\n]*`/gm, '');
    const targets = [...prose.matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]+)/g)].map(([, target]) => target);
    return targets.filter((target) => !existsSync(join(root, page, '..', target))).map((one) => `${page}: ${one}`);
  });
  assert.deepEqual(broken, []);
}

/** Every entry loads without the optional peers, but for those that exist for such a peer. */
export function checkEntriesLoad(folder) {
  const subpaths = findEntries().map(({ subpath }) => subpath);
  for (const subpath of subpaths.filter(
    (one) => !['./class-validator', './nestjs', './opentelemetry', './pothos', './type-graphql'].includes(one),
  )) {
    run(folder, process.execPath, '-e', 'require(process.argv[1])', `graphql-verdict${subpath.slice(1)}`);
  }
  if (COMMAND) run(folder, join(folder, 'node_modules/.bin/graphql-verdict'), '--help');
}

const FRAMEWORK = /^(@apollo|@envelop|@nestjs|@pothos|class-validator|graphql-yoga|mercurius|type-graphql)(\/|$)/;

/** With every framework at hand, an entry asks only for the one that it is named after. */
export function checkEntriesLoadOneFramework(folder) {
  const listRequired = `
    const Module = require('node:module');
    process.env.NODE_PATH = process.argv[2];
    Module._initPaths();
    const { require: load } = Module.prototype;
    Module.prototype.require = function (id) {
      if (this.filename?.includes('node_modules/graphql-verdict/')) console.log(id);
      return load.call(this, id);
    };
    require(process.argv[1]);`;
  for (const { subpath } of findEntries()) {
    const entry = `graphql-verdict${subpath.slice(1)}`;
    const required = run(folder, process.execPath, '-e', listRequired, entry, join(ROOT, 'node_modules')).split('\n');
    const isForeign = (id) => FRAMEWORK.test(id) && (subpath === '.' || !id.includes(subpath.slice('./'.length)));
    assert.deepEqual([entry, required.filter(isForeign)], [entry, []]);
  }
}

/** The packages and built-ins that are required while an entry loads, starting with the entry. */
function requiredBy(folder, entry) {
  const listRequired = `
    const { prototype } = require('node:module');
    const { require: load } = prototype;
    prototype.require = function (id) {
      if (!id.startsWith('.')) console.log(id);
      return load.call(this, id);
    };
    require(process.argv[1]);`;
  return run(folder, process.execPath, '-e', listRequired, entry).trim().split('\n');
}

export function checkLibrariesLoadOnUse(folder) {
  const required = requiredBy(folder, 'graphql-verdict');
  assert.ok(required.includes('graphql'));
  assert.deepEqual(
    required.filter((id) => RARELY_USED.test(id)),
    [],
  );
}

export function checkEngineStandsAlone(folder) {
  const required = requiredBy(folder, 'graphql-verdict/engine');
  const isBarred = (id) => isBuiltin(id) || /^(graphql|@graphql-tools|type-graphql|yaml)(\/|$)/.test(id);
  assert.equal(required[0], 'graphql-verdict/engine');
  assert.deepEqual(required.filter(isBarred), []);
}

/** A bundler gets the ES modules, with each `x.browser.js` in place of its `x.js`. */
export function checkBrowserBundle(folder) {
  const { metafile } = buildSync({
    stdin: { contents: "export * from 'graphql-verdict/engine';", resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    platform: 'browser',
    format: 'esm',
    metafile: true,
    write: false,
  });
  const esm = `${PACKAGE}/dist/esm`;
  const { browser } = JSON.parse(readFileSync(join(folder, esm, 'package.json'), 'utf8'));
  assert.ok(`${esm}/entries/engine.js` in metafile.inputs, 'The bundler did not get the ES modules.');
  assert.deepEqual(
    Object.keys(browser).filter((file) => join(esm, file) in metafile.inputs),
    [],
  );
}

function compile(folder, files, ...options) {
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code);
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  runTool(folder, 'tsc', '--strict', '--noEmit', '--module', 'nodenext', ...types, ...options, ...Object.keys(files));
}

/** Apollo has separate declarations for `import` and `require`, and the plugin must fit both. */
export function checkExampleCompiles(folder) {
  compile(folder, { 'example.mts': readmeBlock('js'), 'example.cts': readmeBlock('js') }, '--skipLibCheck');
}

/** Removes Apollo from the folder. */
export function checkCompilesWithoutApollo(folder) {
  rmSync(join(folder, 'node_modules/@apollo'), { recursive: true });
  const code = "export * as main from 'graphql-verdict';\nexport * as engine from 'graphql-verdict/engine';\n";
  compile(folder, { 'other-server.mts': code });
}
