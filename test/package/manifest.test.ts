import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(__dirname, '../..');

test('package.json lists exactly the entry points that src/ has', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/sync-exports.mjs', '--check'], {
    cwd: root,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('the lock file names no registry, so that it installs from any', () => {
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8').match(/"resolved": .*/g)).toBeNull();
});
