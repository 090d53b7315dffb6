import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { flags } from './measure.js';

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of flags.only ? [flags.only] : ['engine', 'request', 'nestjs', 'start-up']) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', `${part}.js`, ...process.argv.slice(2)], {
    cwd: import.meta.dirname,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
