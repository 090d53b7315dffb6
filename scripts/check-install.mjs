// Installs the package as users do, from a tarball and from git (the last commit), and tries it there.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './entries.mjs';
import * as bundles from './install-check/bundles.mjs';
import * as installed from './install-check/installed-package.mjs';
import { checkReactForm, FORM_LIBRARIES } from './install-check/react-form.mjs';
import { checkReadmeExample } from './install-check/readme-example.mjs';
import { run, runTool } from './install-check/run.mjs';

const { devDependencies, overrides, peerDependenciesMeta } = JSON.parse(
  readFileSync(join(ROOT, 'package.json'), 'utf8'),
);
const pinned = (name) => `${name}@${devDependencies[name]}`;
const peers = ['graphql', '@apollo/server'].map(pinned);
const optionalPeers = Object.keys(peerDependenciesMeta);
const scratch = mkdtempSync(join(tmpdir(), 'graphql-verdict-install-'));

function install(name, source, others = [], manifest = {}) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  run(
    folder,
    'npm',
    'install',
    '--engine-strict',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    source,
    ...peers,
    ...others,
  );
  return folder;
}

async function step(title, check) {
  try {
    await check();
    console.log(`ok    ${title}`);
  } catch (error) {
    console.error(`FAIL  ${title}\n${error.message}`);
    process.exitCode = 1;
  }
}

try {
  run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  await step('publint', () => runTool(ROOT, 'publint', '--strict', tarball));
  await step('attw', () =>
    runTool(ROOT, 'attw', '--no-definitely-typed', tarball, '--exclude-entrypoints', 'directives.graphql'),
  );

  const fromTarball = install('tarball', tarball);
  await step('tarball: holds only the package', () => installed.checkContents(fromTarball));
  await step("tarball: the manual's links lead to installed files", () => installed.checkManualLinks(fromTarball));
  await step("tarball: the README's example runs", () => checkReadmeExample(fromTarball));
  await step("tarball: the README's example compiles", () => installed.checkExampleCompiles(fromTarball));
  await step('tarball: the engine loads no graphql and no built-in', () =>
    installed.checkEngineStandsAlone(fromTarball),
  );
  await step('tarball: rarely used libraries load on use', () => installed.checkLibrariesLoadOnUse(fromTarball));
  await step('tarball: no entry loads another framework', () => installed.checkEntriesLoadOneFramework(fromTarball));
  await step('tarball: the engine bundles for browsers', () => installed.checkBrowserBundle(fromTarball));
  await step('tarball: the types compile without Apollo', () => installed.checkCompilesWithoutApollo(fromTarball));
  await step('tarball: the entries load without Apollo', () => installed.checkEntriesLoad(fromTarball));

  await step("tarball: the manual's React forms compile and run", () =>
    checkReactForm(install('form', tarball, FORM_LIBRARIES.map(pinned))),
  );

  const libraries = [...optionalPeers, ...bundles.BUNDLED_LIBRARIES].map(pinned);
  // The overrides keep Nest's dependencies at releases that run on Node 20.
  const toBundle = install('bundles', tarball, [...libraries, ...bundles.BUNDLERS], { overrides });
  await step('bundles: same results with every optional peer', () => bundles.checkBundlesWithEveryPeer(toBundle));
  await step('bundles: same results without class-transformer', () => bundles.checkBundlesWithoutTransformer(toBundle));
  await step('bundles: same results without any optional peer', () =>
    bundles.checkBundlesWithout(optionalPeers, toBundle),
  );

  const fromGit = install('git', `git+${pathToFileURL(ROOT)}`);
  await step('git: holds only the package', () => installed.checkContents(fromGit));
  await step("git: the README's example runs", () => checkReadmeExample(fromGit));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
