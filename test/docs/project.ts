import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { format } from 'node:util';
import { startStandaloneServer } from '@apollo/server/standalone';
import { transformSync } from '@swc/core';
import ts from 'typescript';
import { BLOCKS, ROOT } from './blocks';

const AsyncFunction = (async () => undefined).constructor;
const scratch = mkdtempSync(join(tmpdir(), 'verdict-docs-'));

/** Each page is a project of its own, whose files are its blocks. */
const folderOf = ({ page }) => join(scratch, basename(page, '.md'));
export const pathOf = (block) => join(folderOf(block), block.file ?? `line-${block.line}.${block.language}`);

/** Runs GraphQL Code Generator on a config, with the plugin's source in place of the package. */
function generate(config) {
  writeFileSync(
    pathOf(config),
    config.code.replaceAll('graphql-verdict/codegen', join(ROOT, 'src/entries/codegen.ts')),
  );
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['-r', '@swc-node/register', join(ROOT, 'node_modules/@graphql-codegen/cli/cjs/bin.js')],
    { cwd: folderOf(config), encoding: 'utf8', env: { ...process.env, SWC_NODE_PROJECT: join(ROOT, 'tsconfig.json') } },
  );
  if (status !== 0) throw new Error(stdout + stderr);
}

export function writeProjects() {
  symlinkSync(join(ROOT, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  for (const block of BLOCKS) {
    mkdirSync(dirname(pathOf(block)), { recursive: true });
    writeFileSync(pathOf(block), block.code);
  }
  BLOCKS.filter(({ file }) => file === 'codegen.yml').forEach(generate);
}

export function removeProjects() {
  rmSync(scratch, { recursive: true });
}

function toCommonJs(path) {
  return transformSync(readFileSync(path, 'utf8'), {
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
    },
    module: { type: 'commonjs' },
  }).code;
}

function requireFrom(path, replaced) {
  return (name) => {
    if (!name.startsWith('.')) return replaced[name] ?? jest.requireActual(name);
    const imported = join(dirname(path), `${name}.ts`);
    const exports = {};
    Function('require', 'exports', toCommonJs(imported))(requireFrom(imported, replaced), exports);
    return exports;
  };
}

/** Runs a block in its page's folder. A server that it starts gets a free port, and is the caller's to stop. */
export async function run(block) {
  const exports: any = {};
  const printed = [];
  let listening;
  const standalone = {
    startStandaloneServer(server, { listen }) {
      expect(listen.host).toBe('127.0.0.1');
      listening = startStandaloneServer(server, { listen: { ...listen, port: 0 } }).then(({ url }) => ({
        server,
        url,
      }));
      return listening;
    },
  };
  const before = process.cwd();
  process.chdir(folderOf(block));
  try {
    await AsyncFunction(
      'require',
      'exports',
      'console',
      toCommonJs(pathOf(block)),
    )(requireFrom(pathOf(block), { '@apollo/server/standalone': standalone }), exports, {
      log: (...parts) => printed.push(format(...parts)),
    });
  } finally {
    process.chdir(before);
  }
  return { exports, printed, ...(await listening) };
}

/** What the compiler says about these blocks: under a page's own tsconfig, or else under the project's. */
export function compilerErrors(blocks, tsconfig?) {
  const optionsIn = (path) => {
    const { config, error } = ts.readConfigFile(path, ts.sys.readFile);
    const { options, errors } = ts.convertCompilerOptionsFromJson(config.compilerOptions, dirname(path));
    expect(error ? [error] : errors).toStrictEqual([]);
    return options;
  };
  const ours = optionsIn(join(ROOT, 'tsconfig.json'));
  const bundled = { ...ours, module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const paths = {
    'graphql-verdict': [join(ROOT, 'src/index.ts')],
    'graphql-verdict/*': [join(ROOT, 'src/entries/*.ts')],
  };
  const options = { ...(tsconfig ? optionsIn(pathOf(tsconfig)) : bundled), paths, rootDir: undefined };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(blocks.map(pathOf), options, host);
  const diagnostics = blocks
    .map((block) => program.getSourceFile(pathOf(block)))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  return ts.formatDiagnostics(diagnostics, host);
}
