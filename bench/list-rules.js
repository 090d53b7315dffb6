import { expectAtMost, inProcesses, median, printTable } from './measure.js';

const TARGETS = { bail: 4, when: 4, sibling: 7, unique: 7, provider: 7, exists: 20, trim: 10 };

const runs = inProcesses('list-rules-process.js');

function rowOf([name, target]) {
  const figure = (key) => median(runs.map((run) => run[name][key]));
  expectAtMost(`the overhead of ${name}`, figure('verdict'), target);
  return [
    name,
    `${figure('verdict').toFixed(1)}%`,
    `${figure('byHand').toFixed(1)}%`,
    `${Math.round(figure('microseconds'))} µs`,
  ];
}

printTable('One rule on 1,000 list items, as overhead over the same server without validation', [
  ['', 'verdict', 'by hand', 'without validation'],
  ...Object.entries(TARGETS).map(rowOf),
]);
