import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';

export const { values: flags } = parseArgs({
  options: {
    rounds: { type: 'string', default: '61' },
    processes: { type: 'string', default: '5' },
    only: { type: 'string' },
    match: { type: 'string' },
    'no-peers': { type: 'boolean', default: false },
  },
  allowPositionals: true,
});

export function median(values) {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

let seed = 1;

/** A seeded order, so that no contender always follows the same other and inherits its garbage. */
function shuffled(entries) {
  const keyed = entries.map((entry) => [(seed = (seed * 48_271) % 2_147_483_647), entry]);
  return keyed.sort(([one], [other]) => one - other).map(([, entry]) => entry);
}

/**
 * Times the contenders in turn, round after round, so that a slow moment of the machine hits all alike.
 * A contender is a function that runs its work `count` times. Gives the nanoseconds of one run, by name and round.
 */
export async function interleave(contenders, { sliceMs, rounds = Number(flags.rounds), warmUpMs = 300 }) {
  const time = async (run, count) => {
    const start = process.hrtime.bigint();
    await run(count);
    return Number(process.hrtime.bigint() - start) / count;
  };
  const entries = [];
  for (const [name, run] of Object.entries(contenders)) {
    let count = 1;
    for (const end = Date.now() + warmUpMs; Date.now() < end;)
      count = Math.ceil(Math.min(count * 4, (sliceMs * 1e6) / (await time(run, count))));
    entries.push({ name, run, count, times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { run, count, times } of shuffled(entries)) {
      // Untimed, because the others have just pushed this one's code out of the processor's caches.
      await run(count >> 2);
      times.push(await time(run, count));
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, times]));
}

/** What a script prints, from several processes. Within one, two equal servers can differ by several percent for as long as it lives. */
export function inProcesses(script) {
  const options = { cwd: import.meta.dirname, encoding: 'utf8' };
  return Array.from({ length: Number(flags.processes) }, () =>
    JSON.parse(execFileSync(process.execPath, [script, ...process.argv.slice(2)], options)),
  );
}

export const medianRatio = (times, base) => median(times.map((time, round) => time / base[round]));

export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  const line = (row) => `| ${row.map((cell, column) => String(cell).padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(rows[0]), line(widths.map((width) => '-'.repeat(width))), ...rows.slice(1).map(line)].join(
      '\n',
    ),
  );
}

export function expectAtMost(label, figure, target) {
  if (figure <= target) return;
  console.log(`MISSED: ${label} is ${figure.toPrecision(3)}, and the target is ${target}.`);
  process.exitCode = 1;
}
