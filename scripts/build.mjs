// Builds dist/: cjs/ for Node, esm/ for bundlers, and types/.
// With a folder as its argument, it writes only the modules for bundlers, into that folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { build } from 'rolldown';
import { addChecksOnly } from './checks-only.mjs';
import { COMMAND, findEntries, ROOT, SOURCE, TWO_WAY_ENTRY } from './entries.mjs';
import { loadOnUse, needsStandIn } from './load-on-use.mjs';

const entries = findEntries().map(({ module }) => (module === TWO_WAY_ENTRY.module ? TWO_WAY_ENTRY.rest : module));
const fileOf = (module) => join(SOURCE, `${module}.ts`);
const moduleOf = (file) => relative(SOURCE, file).slice(0, -'.ts'.length).replaceAll(sep, '/');
const inputOf = (modules) => Object.fromEntries(modules.map((module) => [module, fileOf(module)]));

const common = {
  cwd: ROOT,
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  transform: { target: 'es2022' },
};

/** V8 reads a file with a single wide character as two bytes for each, which takes it a third longer. */
const asciiOnly = {
  name: 'ascii-only',
  renderChunk(code) {
    if (/String\.raw`[^`]*[\u0080-\uffff]/.test(code))
      throw new Error('String.raw would keep the escape of a wide character.');
    return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  },
};

/** A few shared chunks, because Node pays for each file that it loads. */
async function buildCommonJs(dir) {
  await build({
    ...common,
    input: { ...inputOf(entries), [COMMAND.output]: fileOf(COMMAND.module) },
    external: (id, importer) => common.external(id) && !id.startsWith('\0') && !needsStandIn(id, importer),
    platform: 'node',
    plugins: [loadOnUse, asciiOnly],
    output: {
      dir,
      format: 'cjs',
      comments: false,
      strict: true,
      exports: 'named',
      chunkFileNames: 'shared/[name]-[hash].js',
      dynamicImportInCjs: false,
      // Each file costs Node a look-up and a read, so what a server always needs goes into two.
      codeSplitting: {
        groups: [
          { name: 'engine', test: /src[\\/](?:core|values|expression|engine|constraints)[\\/]/ },
          { name: 'graphql', test: /src[\\/]graphql[\\/]/ },
        ],
      },
    },
  });
}

/**
 * A `require` inside `try` is the one way to load an optional peer that every bundler both includes and lets be absent.
 * webpack and Rollup follow it only in a CommonJS file, so a module that has one stays CommonJS.
 */
const requiresPeer = (module) => /\brequire\('/.test(readFileSync(fileOf(module), 'utf8'));

async function buildPeerLoader(module, dir) {
  const output = { file: join(dir, `${module}.cjs`), format: 'cjs', exports: 'named', strict: true };
  const { moduleIds } = (await build({ ...common, input: fileOf(module), platform: 'node', output })).output[0];
  if (moduleIds.filter(isAbsolute).length > 1)
    throw new Error(`${module} requires an optional peer, so it may import only types.`);
}

/**
 * One file for each module, so that bundlers drop whole files. Imports stay as they were written: `preserveModules`
 * would shorten a chain of re-exports, and so lead past a module that the `browser` map replaces.
 */
async function buildModules(dir) {
  const reached = new Set(entries);
  const peerLoaders = new Set();
  const browser = {};
  const emit = (context, module) => {
    if (reached.has(module)) return;
    reached.add(module);
    context.emitFile({ type: 'chunk', id: fileOf(module), fileName: `${module}.js`, preserveSignature: 'strict' });
  };
  const filePerModule = {
    name: 'file-per-module',
    async resolveId(specifier, importer) {
      if (!importer || !specifier.startsWith('.')) return null;
      const resolved = await this.resolve(specifier, importer);
      if (!resolved?.id.endsWith('.ts')) return resolved;
      const module = moduleOf(resolved.id);
      if (requiresPeer(module)) peerLoaders.add(module);
      else emit(this, module);
      const file = `${module}.${peerLoaders.has(module) ? 'cjs' : 'js'}`;
      const path = posix.relative(posix.dirname(moduleOf(importer)), file);
      return { id: path.startsWith('.') ? path : `./${path}`, external: true, moduleSideEffects: false };
    },
    transform(_code, file) {
      const module = moduleOf(file);
      if (!existsSync(fileOf(`${module}.browser`))) return;
      browser[`./${module}.js`] = `./${module}.browser.js`;
      emit(this, `${module}.browser`);
    },
  };
  await build({
    ...common,
    input: inputOf(entries),
    platform: 'node',
    makeAbsoluteExternalsRelative: false,
    plugins: [filePerModule],
    output: { dir, format: 'esm' },
  });
  for (const module of peerLoaders) await buildPeerLoader(module, dir);
  addChecksOnly(dir, browser);
  const { sideEffects } = createRequire(import.meta.url)('../package.json');
  const manifest = { type: 'module', sideEffects, browser: Object.fromEntries(Object.entries(browser).sort()) };
  writeFileSync(join(dir, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

async function runNode(...args) {
  const [status] = await once(spawn(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }), 'exit');
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed.`);
}

async function buildDeclarations(dir) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await runNode(tsc, '-p', 'tsconfig.build.json', '--outDir', dir);
  await runNode('-r', '@swc-node/register', 'scripts/document-declarations.ts', dir);
}

async function buildTwoWayEntry(built) {
  const { module, alias, rest } = TWO_WAY_ENTRY;
  const restByAlias = {
    name: 'rest-by-alias',
    async resolveId(specifier, importer) {
      const resolved = await this.resolve(specifier, importer);
      return resolved?.id === fileOf(rest) ? { id: alias, external: true } : resolved;
    },
  };
  const options = { ...common, input: fileOf(module), platform: 'node', plugins: [restByAlias] };
  await build({ ...options, output: { file: join(built, `cjs/${module}.js`), format: 'cjs', exports: 'named' } });
  await build({ ...options, output: { file: join(built, `cjs/${module}.mjs`), format: 'esm' } });
  const types = readFileSync(join(built, `types/${module}.d.ts`), 'utf8');
  writeFileSync(join(built, `types/${module}.d.mts`), types.replace(/'(\.\.?\/.+)'/g, "'$1.js'"));
}

/** Moves a finished build into place, so that dist/ is never half written, even with two builds at once. */
function publish(built, scratch) {
  const dist = join(ROOT, 'dist');
  for (let attempt = 0; ; attempt++) {
    try {
      if (existsSync(dist)) renameSync(dist, join(scratch, `replaced-${attempt}`));
      return renameSync(built, dist);
    } catch (error) {
      if (!['ENOENT', 'ENOTEMPTY'].includes(error.code) || attempt === 3) throw error;
    }
  }
}

if (process.argv[2]) {
  await buildModules(process.argv[2]);
  process.exit();
}

const scratch = mkdtempSync(join(ROOT, '.build-'));
try {
  const built = join(scratch, 'dist');
  const results = await Promise.allSettled([
    buildDeclarations(join(built, 'types')),
    buildCommonJs(join(built, 'cjs')),
    buildModules(join(built, 'esm')),
  ]);
  const failure = results.find(({ status }) => status === 'rejected');
  if (failure) throw failure.reason;
  await buildTwoWayEntry(built);
  publish(built, scratch);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
