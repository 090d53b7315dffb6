import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../entries.mjs';

/** Runs a command and returns what it printed. A failure throws, with the output. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`\`${command} ${args.join(' ')}\` failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs one of this project's development tools. */
export function runTool(cwd, tool, ...args) {
  return run(cwd, join(ROOT, 'node_modules/.bin', tool), ...args);
}
