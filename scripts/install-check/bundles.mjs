// Runs the programs of bundled/ as they are and as minified bundles, and compares what they print.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Installed only here, since nothing else needs them. */
export const BUNDLERS = [
  'webpack@5.114.2',
  'rollup@4.71.1',
  '@rollup/plugin-commonjs@29.1.2',
  '@rollup/plugin-json@6.2.0',
  '@rollup/plugin-node-resolve@16.1.0',
];

/** What the programs import beside the package's peers. */
export const BUNDLED_LIBRARIES = [
  '@graphql-tools/schema',
  '@graphql-tools/wrap',
  '@nestjs/apollo',
  'esbuild',
  'reflect-metadata',
  'rxjs',
];

/** Nest's own optional packages, which every bundle of a Nest server must leave out. */
const NOT_INSTALLED = [
  '@apollo/gateway',
  '@apollo/subgraph',
  '@as-integrations/express5',
  '@as-integrations/fastify',
  '@nestjs/microservices',
  '@nestjs/platform-express',
  '@nestjs/websockets',
  'class-transformer/storage',
  'fsevents',
  'ts-morph',
];

const node = async (cwd, ...args) => (await promisify(execFile)(process.execPath, args, { cwd })).stdout;

/** `expected` has lines that the unbundled program must print, so that two equally empty outputs cannot pass. */
async function compare(folder, program, expected) {
  cpSync(join(import.meta.dirname, 'bundled'), folder, { recursive: true });
  const entry = join(folder, program);
  const unbundled = await node(folder, entry);
  for (const line of expected) assert.match(unbundled, line);
  const elsewhere = mkdtempSync(join(tmpdir(), 'graphql-verdict-bundles-'));
  const results = await Promise.allSettled(
    ['webpack', 'esbuild', 'rollup'].map(async (bundler) => {
      const bundle = join(elsewhere, `${bundler}.cjs`);
      await node(folder, join(import.meta.dirname, 'bundle.mjs'), bundler, entry, bundle, ...NOT_INSTALLED);
      const bundled = await node(elsewhere, bundle);
      assert.deepEqual({ [bundler]: bundled.split('\n') }, { [bundler]: unbundled.split('\n') });
    }),
  );
  rmSync(elsewhere, { recursive: true });
  const failures = results.flatMap(({ reason }) => reason?.message ?? []);
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

function uninstall(folder, ...names) {
  for (const name of names) rmSync(join(folder, 'node_modules', name), { recursive: true, force: true });
}

export function checkBundlesWithEveryPeer(folder) {
  return compare(folder, 'every-peer.mjs', [
    /^phone: \[\[\],\["INVALID_PHONE"\]\]$/m,
    /^type-graphql, transform true: .*input\.label TOO_SHORT/m,
    /^type-graphql, transform undefined warns: .*@Transform/m,
    /^wrapped schema warns: .*Shelf\.books/m,
    /^merged subscription has resolve: false$/m,
    /^counted: .*TOO_LOW/m,
    /^Pothos: .*INVALID_PHONE/m,
    /^Nest, code-first warns: .*whitelist.*OrderInput\.buyer/m,
    /^Nest, mapped type: .*input\.seller INVALID_EMAIL/m,
    /^Nest, schema-first: .*guests\[0\]\.email INVALID_EMAIL/m,
  ]);
}

/** Removes class-transformer from the folder. */
export function checkBundlesWithoutTransformer(folder) {
  uninstall(folder, 'class-transformer');
  return compare(folder, 'no-transformer.mjs', [/^type-graphql, transform true warns: .*could not be loaded/m]);
}

/** Removes those peers from the folder. */
export function checkBundlesWithout(optionalPeers, folder) {
  uninstall(folder, ...optionalPeers);
  return compare(folder, 'no-peer.mjs', [/^phone: .*needs libphonenumber-js/m, /^iban: \[\[\],\["INVALID_IBAN"\]\]$/m]);
}
