import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { flags } from './measure.js';

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of flags.only
  ? [flags.only]
  : ['engine', 'evaluator', 'request', 'list-rules', 'nestjs', 'nestjs-start-up', 'start-up', 'growth']) {
  const forbidden = part === 'evaluator' ? ['--disallow-code-generation-from-strings'] : [];
  const { status } = spawnSync(
    process.execPath,
    ['--expose-gc', ...forbidden, `${part}.js`, ...process.argv.slice(2)],
    {
      cwd: import.meta.dirname,
      env: { ...process.env, NODE_ENV: 'production' },
      stdio: 'inherit',
    },
  );
  if (status !== 0) process.exitCode = 1;
}
