import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(__dirname, '../..');

test('package.json lists exactly the entry points that src/ has', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/sync-exports.mjs', '--check'], {
    cwd: root,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

const examples = readdirSync(join(root, 'examples')).filter((name) => name !== 'README.md');

test.each(['.', ...examples.map((name) => `examples/${name}`)])('the lock file in %s names no registry', (folder) => {
  expect(readFileSync(join(root, folder, 'package-lock.json'), 'utf8').match(/"resolved": .*/g)).toBeNull();
});
