import { expectAtMost, inProcesses, median, printTable } from './measure.js';

const TARGETS = {
  bail: 4,
  when: 4,
  sibling: 7,
  unique: 7,
  provider: 7,
  exists: 20,
  trim: 10,
  warning: 6,
  'skipInvalid, none skipped': 6,
  'skipInvalid, 100 skipped': 25,
};

/** Points more than the same work by hand. */
const TARGETS_OVER_HAND = { stored: 8 };

const runs = inProcesses('list-rules-process.js');

function rowOf(name) {
  const figure = (key) => median(runs.map((run) => run[name][key]));
  expectAtMost(
    `the overhead of ${name}`,
    figure('verdict'),
    TARGETS[name] ?? figure('byHand') + TARGETS_OVER_HAND[name],
  );
  return [
    name,
    `${figure('verdict').toFixed(1)}%`,
    `${figure('byHand').toFixed(1)}%`,
    `${Math.round(figure('microseconds'))} µs`,
  ];
}

printTable('One rule on 1,000 list items, as overhead over the same server without validation', [
  ['', 'verdict', 'by hand', 'without validation'],
  ...Object.keys(runs[0]).map(rowOf),
]);
