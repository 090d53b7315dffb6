// Installs the packed package into each folder of examples/, and runs that folder's `npm test`.
// Usage: node scripts/test-examples.mjs [NAME...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { ROOT } from './entries.mjs';
import { run } from './install-check/run.mjs';

const EXAMPLES = join(ROOT, 'examples');
/** From the npm registry, for the examples whose `engines` this process does not meet. */
const NEWER_NODE = 'node@24.21.0';

function chosenExamples(names) {
  const all = readdirSync(EXAMPLES).filter((name) => existsSync(join(EXAMPLES, name, 'package.json')));
  const unknown = names.find((name) => !all.includes(name));
  if (unknown === undefined) return names.length > 0 ? [...new Set(names)] : all;
  console.error(`There is no example "${unknown}". Choose from: ${all.join(', ')}.`);
  process.exit(2);
}

/** An example gives its `engines.node` as a lower bound, such as `>=22.15`. */
function needsNewerNode(name) {
  const { engines } = JSON.parse(readFileSync(join(EXAMPLES, name, 'package.json'), 'utf8'));
  const lowest = engines?.node?.match(/[\d.]+/)?.[0] ?? '0';
  return process.versions.node.localeCompare(lowest, 'en', { numeric: true }) < 0;
}

function installNewerNode(cwd) {
  const options = ['--yes', '--prefer-offline', `--package=${NEWER_NODE}`];
  return run(cwd, 'npm', 'exec', ...options, '--', 'node', '--print', 'process.execPath').trim();
}

/** Throws with npm's output if it fails. */
async function npm(cwd, node, ...args) {
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
  const child = spawn('npm', args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`\`npm ${args.join(' ')}\` failed:\n${output}`);
}

async function testExample(name, tarball, node) {
  const folder = join(EXAMPLES, name);
  const started = Date.now();
  try {
    // Every tarball has the same version, so npm could take the last one for this one.
    rmSync(join(folder, 'node_modules/graphql-verdict'), { recursive: true, force: true });
    // Unlike `npm ci`, this keeps what is installed. It follows the lock file too, and checks the ranges of our peers.
    const options = ['--no-save', '--engine-strict', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
    await npm(folder, node, 'install', ...options, tarball);
    await npm(folder, node, 'test');
    console.log(`ok    ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
  } catch (error) {
    console.error(`FAIL  ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}

const waiting = chosenExamples(process.argv.slice(2));
const scratch = mkdtempSync(join(tmpdir(), 'graphql-verdict-examples-'));
try {
  run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  const newerNode = waiting.some(needsNewerNode) ? installNewerNode(scratch) : undefined;
  const work = async () => {
    for (let name; (name = waiting.shift());) {
      await testExample(name, tarball, needsNewerNode(name) ? newerNode : process.execPath);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
