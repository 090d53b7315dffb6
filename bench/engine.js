import { expectAtMost, flags, interleave, median, medianRatio, printTable } from './measure.js';
import { prepare } from './prepare.js';
import { workload } from './workloads.js';

const TARGETS = { signup: [0.55, 1], order: [0.28, 0.45], bulk: [0.22, 0.25] };
const NAMES = ['ajv', 'verdict', ...(flags['no-peers'] ? [] : ['arktype', 'zod-compiled', 'zod', 'class-validator'])];
const contenders = await Promise.all(
  NAMES.map(async (name) => ({ name, ...(await import(`./contenders/${name}.js`)).default })),
);

let loops = 0;

/** Each contender gets a loop of its own, so that none inherits another's type feedback. It reads every message. */
function loopOf({ check, payloads }) {
  const source = `let next = 0; return (count) => { let read = 0;
    for (let run = 0; run < count; run++) { const found = check(payloads[next++ % payloads.length]);
      for (let index = 0; index < found.length; index++) read += found[index].message.length; }
    next %= payloads.length; return read; }; // ${loops++}`;
  return new Function('check', 'payloads', source)(check, payloads);
}

function race(name, options) {
  const work = workload(name, options);
  return interleave(
    Object.fromEntries(contenders.map((contender) => [contender.name, loopOf(prepare(contender, work))])),
    {
      sliceMs: 5,
    },
  );
}

async function table(title, isBare) {
  const rows = NAMES.map((name) => [name]);
  for (const [name, targets] of Object.entries(TARGETS)) {
    const races = [await race(name, { isBare }), await race(name, { isBare, isValid: false })];
    const figure = (contender, times) =>
      contender === 'ajv' ? `${Math.round(median(times.ajv))} ns` : medianRatio(times[contender], times.ajv).toFixed(2);
    for (const row of rows) row.push(races.map((times) => figure(row[0], times)).join(' / '));
    if (!isBare)
      races.forEach((times, index) =>
        expectAtMost(`${name}, ${index ? 'invalid' : 'valid'}`, medianRatio(times.verdict, times.ajv), targets[index]),
      );
  }
  printTable(title, [['valid / invalid', ...Object.keys(TARGETS)], ...rows]);
}

await table('Time relative to ajv with allErrors', false);

const verdict = contenders[1];
const sizes = await interleave(
  { small: loopOf(prepare(verdict, workload('bulk'))), large: loopOf(prepare(verdict, workload('bulk10k'))) },
  { sliceMs: 5 },
);
const growth = medianRatio(sizes.large, sizes.small);
console.log(`\n10,000 items take ${growth.toFixed(1)} times as long as 1,000.`);
expectAtMost('the growth', growth, 12);

/** The heap's growth over runs too few to start a collection. */
function bytesPerCall(name) {
  const loop = loopOf(prepare(verdict, workload(name)));
  loop(2000);
  const samples = Array.from({ length: 9 }, () => {
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    loop(200);
    return (process.memoryUsage().heapUsed - before) / 200;
  });
  return Math.round(median(samples));
}
const [few, many] = ['signup', 'bulk'].map(bytesPerCall);
console.log(`A valid call allocates ${few} bytes for 8 values, and ${many} bytes for 4,000.`);
expectAtMost('the bytes for each further value', (many - few) / 3992, 0.5);

await table('The same on objects without a prototype', true);
