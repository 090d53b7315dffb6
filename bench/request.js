import { expectAtMost, inProcesses, median, printTable } from './measure.js';

const TARGETS = { signup: 10, order: 6, bulk: 4, rows: 2 };
/** Points that `onValidated` may add to the signup. */
const OBSERVER_TARGET = 3;
const runs = inProcesses('request-process.js');

function cellOf(label, name) {
  const figures = runs.map((run) => run[label][name]);
  if ('microseconds' in figures[0])
    return `${Number(median(figures.map((one) => one.microseconds)).toPrecision(3))} µs`;
  const overhead = median(figures.map((one) => one.overhead));
  if (label.startsWith('verdict')) expectAtMost(`the overhead of ${label} on ${name}`, overhead, TARGETS[name]);
  return `${overhead.toFixed(1)}%`;
}

const ofObserver = runs.map(
  (run) => run['with an idle onValidated'].signup.overhead - run['verdict, directives'].signup.overhead,
);
expectAtMost('what onValidated adds to the signup', median(ofObserver), OBSERVER_TARGET);

const names = Object.keys(TARGETS);
printTable('A valid request, as overhead over the same server without validation', [
  ['', ...names],
  ...Object.keys(runs[0]).map((label) => [label, ...names.map((name) => cellOf(label, name))]),
]);
