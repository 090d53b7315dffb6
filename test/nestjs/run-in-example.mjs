// Run from an example's folder: tests that example, and runs this folder's tests on the packages that it has installed.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';

const ts = createRequire(resolve('package.json'))('typescript');
const compilerOptions = {
  module: 'commonjs',
  target: 'es2022',
  esModuleInterop: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

// A module finds packages from where it lies, so the tests are copied into the example.
const copy = resolve('dist/test');
rmSync(copy, { recursive: true, force: true });
for (const folder of ['nestjs', 'requests'])
  cpSync(join(import.meta.dirname, '..', folder), join(copy, folder), { recursive: true });
writeFileSync(join(copy, 'package.json'), '{ "type": "commonjs" }');

const folder = join(copy, 'nestjs');
const sources = readdirSync(folder).filter((name) => name.endsWith('.ts'));
const compiled = sources.map((name) => {
  const file = join(folder, name.replace(/ts$/, 'js'));
  writeFileSync(file, ts.transpileModule(readFileSync(join(folder, name), 'utf8'), { compilerOptions }).outputText);
  return file;
});

// These files need a package that not every example can install.
const NEEDS = {
  'on-mercurius.js': '@nestjs/mercurius',
  'i18n.test.js': 'nestjs-i18n',
  'yoga.test.js': '@graphql-yoga/nestjs',
};
const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const runs = (name) => (name in NEEDS ? NEEDS[name] in devDependencies : name.endsWith('.test.js'));
const tests = [join(folder, 'example.mjs'), ...compiled.filter((file) => runs(basename(file)))];
const options = ['--require', join(folder, 'jest-globals.cjs'), '--test', '--test-reporter=spec'];
process.exitCode = spawnSync(process.execPath, [...options, ...tests], { stdio: 'inherit' }).status ?? 1;
