#!/usr/bin/env node
import { Console } from 'node:console';
import { run } from './run';

// What a user's module logs must not end up in the JSON.
globalThis.console = new Console(process.stderr);
const { stdout, stderr, env, argv } = process;
// A reader such as `head` may close the pipe early.
stdout.on('error', () => undefined);

void run(argv.slice(2), stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb').then(({ status, out, err }) => {
  // A schema's module may have opened a server or a pool, which would keep the process alive.
  stderr.write(err, () => stdout.write(out, () => process.exit(status)));
});
