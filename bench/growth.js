// Sends each case at two sizes, and fails where the cost grows more than twice as fast as the request.
// `--match REGEX` runs the cases whose names match, and prints their figures.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { flags } from './measure.js';

const HEAP_LIMIT_MB = 256;
const SECONDS_WITHOUT_ANSWER = 120;

const failures = [];
let count = 0;

function note(name, { figures, fault }) {
  count++;
  if (fault) failures.push(name);
  if (fault || flags.match)
    console.log(`${fault ? 'FAIL' : 'ok  '} ${name}: ${[fault, figures].filter(Boolean).join(' ')}`);
}

/** Runs the cases from the given one on. Gives the index to go on from if one of them ended the process. */
async function runFrom(first) {
  const child = fork(new URL('growth/process.js', import.meta.url), [first, flags.match ?? ''], {
    cwd: new URL('..', import.meta.url),
    execArgv: [
      `--max-old-space-size=${HEAP_LIMIT_MB}`,
      '--expose-gc',
      '--single-threaded-gc',
      '-r',
      '@swc-node/register',
    ],
  });
  const timer = setTimeout(() => child.kill('SIGKILL'), SECONDS_WITHOUT_ANSWER * 1000);
  let running;
  child.on('message', ({ started, result }) => {
    timer.refresh();
    if (result) note(running.name, result);
    running = started;
  });
  const [code] = await once(child, 'close');
  clearTimeout(timer);
  if (code === 0) return undefined;
  if (!running) throw new Error('The cases could not be set up.');
  note(running.name, { fault: child.killed ? 'It got no answer in time.' : 'It ended the process.' });
  return running.index + 1;
}

const started = performance.now();
for (let next = 0; next !== undefined;) next = await runFrom(next);
console.log(
  `Growth: ${count} cases, ${failures.length} failed, in ${Math.round((performance.now() - started) / 1000)} s.`,
);
if (failures.length > 0 || count === 0) process.exitCode = 1;
