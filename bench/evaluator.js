// The engine where code generation is forbidden, as on Cloudflare Workers. zod runs under the same flag.
import { expectAtMost, interleave, medianRatio, printTable } from './measure.js';
import { prepare } from './prepare.js';
import { workload } from './workloads.js';

const TARGET = 0.4;

const contenders = await Promise.all(
  ['verdict', 'zod'].map(async (name) => ({ name, ...(await import(`./contenders/${name}.js`)).default })),
);

function loopOf({ check, payloads }, next = 0) {
  return (count) => {
    let read = 0;
    for (let run = 0; run < count; run++)
      for (const { message } of check(payloads[next++ % payloads.length])) read += message.length;
    return read;
  };
}

const row = ['verdict'];
for (const name of ['signup', 'order', 'bulk']) {
  const ratios = [];
  for (const isValid of [true, false]) {
    const work = workload(name, { isValid });
    const loops = contenders.map((contender) => [contender.name, loopOf(prepare(contender, work))]);
    const times = await interleave(Object.fromEntries(loops), { sliceMs: 5 });
    ratios.push(medianRatio(times.verdict, times.zod));
    expectAtMost(`${name} without code generation, ${isValid ? 'valid' : 'invalid'}`, ratios.at(-1), TARGET);
  }
  row.push(ratios.map((ratio) => ratio.toFixed(2)).join(' / '));
}
printTable('Without code generation, as time relative to zod', [['valid / invalid', 'signup', 'order', 'bulk'], row]);
