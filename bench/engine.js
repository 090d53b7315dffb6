import assert from 'node:assert/strict';
import { expectAtMost, flags, interleave, median, medianRatio, printTable } from './measure.js';
import { workload } from './workloads.js';

const TARGETS = { signup: [0.75, 1.5], order: [0.35, 0.8], bulk: [0.35, 0.5] };
const NAMES = ['ajv', 'verdict', ...(flags['no-peers'] ? [] : ['arktype', 'zod', 'class-validator'])];
const contenders = await Promise.all(
  NAMES.map(async (name) => ({ name, ...(await import(`./contenders/${name}.js`)).default })),
);

let loops = 0;

/** Each contender gets a loop of its own, so that none inherits another's type feedback. It reads every message. */
function loopOf(check, payloads) {
  const source = `let next = 0; return (count) => { let read = 0;
    for (let run = 0; run < count; run++) { const found = check(payloads[next++ % payloads.length]);
      for (let index = 0; index < found.length; index++) read += found[index].message.length; }
    next %= payloads.length; return read; }; // ${loops++}`;
  return new Function('check', 'payloads', source)(check, payloads);
}

const checks = new Map();

function prepare({ name, compile, adapt, pathOf }, { type, payloads: raw, faults }) {
  const key = `${name} ${type}`;
  if (!checks.has(key)) checks.set(key, compile(type));
  const check = checks.get(key);
  const payloads = adapt ? raw.map((payload) => adapt(type, payload)) : raw;
  for (const payload of payloads)
    assert.deepEqual(Array.from(check(payload), pathOf).sort(), faults.toSorted(), `${name} on ${type}`);
  return loopOf(check, payloads);
}

function race(name, options) {
  const work = workload(name, options);
  return interleave(Object.fromEntries(contenders.map((contender) => [contender.name, prepare(contender, work)])), {
    sliceMs: 5,
  });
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
  { small: prepare(verdict, workload('bulk')), large: prepare(verdict, workload('bulk10k')) },
  { sliceMs: 5 },
);
const growth = medianRatio(sizes.large, sizes.small);
console.log(`\n10,000 items take ${growth.toFixed(1)} times as long as 1,000.`);
expectAtMost('the growth', growth, 12);

/** The heap's growth over runs too few to start a collection. */
function bytesPerCall(name) {
  const loop = prepare(verdict, workload(name));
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
