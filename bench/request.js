import { execFileSync } from 'node:child_process';
import { expectAtMost, median, printTable } from './measure.js';

const TARGETS = { signup: 10, order: 6, bulk: 6, rows: 2 };
/** Within one process, two equal servers can differ by several percent for as long as it lives. */
const PROCESSES = 5;

const runs = Array.from({ length: PROCESSES }, () =>
  JSON.parse(
    execFileSync(process.execPath, ['request-process.js', ...process.argv.slice(2)], {
      cwd: import.meta.dirname,
      encoding: 'utf8',
    }),
  ),
);

function cellOf(label, name) {
  const figures = runs.map((run) => run[label][name]);
  if ('microseconds' in figures[0]) return `${Math.round(median(figures.map((one) => one.microseconds)))} µs`;
  const overhead = median(figures.map((one) => one.overhead));
  if (label.startsWith('verdict')) expectAtMost(`the overhead of ${label} on ${name}`, overhead, TARGETS[name]);
  return `${overhead.toFixed(1)}%`;
}

const names = Object.keys(TARGETS);
printTable('A valid request, as overhead over the same server without validation', [
  ['', ...names],
  ...Object.keys(runs[0]).map((label) => [label, ...names.map((name) => cellOf(label, name))]),
]);
