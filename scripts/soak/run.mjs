// Usage: npm run soak [-- COUNT]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { cpus } from 'node:os';
import { text } from 'node:stream/consumers';
import { faultOf, KINDS } from './requests.mjs';

const COUNT = Number(process.argv[2] ?? 100_000);
const ROUNDS = 10;
const CONNECTIONS = 16;
const HEAP_LIMIT_MB = 256;
/** Over the heap after the first round, which warms the server up. */
const ALLOWED_GROWTH_MB = 3;
const SECONDS_WITHOUT_ANSWER = 120;

function fail(reason) {
  console.error(`The soak failed: ${reason}.`);
  // The server ends itself when its parent is gone.
  process.exit(1);
}

if (!Number.isInteger(COUNT / ROUNDS) || COUNT <= 0) fail(`the count must be a positive multiple of ${ROUNDS}`);

const server = fork(new URL('server.cjs', import.meta.url), {
  execArgv: [`--max-old-space-size=${HEAP_LIMIT_MB}`, '--expose-gc', '-r', '@swc-node/register'],
});
const onCrash = (code, signal) => fail(`the server ended with ${signal ?? code}`);
server.on('exit', onCrash);
const [{ url }] = await once(server, 'message');

const deck = Object.entries(KINDS).flatMap(([family, kinds]) =>
  Object.entries(kinds).flatMap(([name, [weight, make]]) => Array(weight).fill({ family, name, make })),
);
/** A prime, so that stepping through the deck deals every card once, with the kinds mixed. */
const STRIDE = 7919;
const agent = new Agent({ keepAlive: true });
const tally = { valid: 0, invalid: 0, hostile: 0 };
let sent = 0;

async function sendNext() {
  const n = sent++;
  const { family, name, make } = deck[(n * STRIDE) % deck.length];
  const wanted = make(n);
  const { query, variables = {}, headers } = wanted;
  const json = typeof variables === 'string' ? variables : JSON.stringify(variables);
  const outgoing = request(url, { method: 'POST', agent, headers: { 'content-type': 'application/json', ...headers } });
  outgoing.setTimeout(SECONDS_WITHOUT_ANSWER * 1000, () => fail(`request ${n} (${family}, ${name}) hangs`));
  const [response] = await once(outgoing.end(`{"query":${JSON.stringify(query)},"variables":${json}}`), 'response');
  const fault = faultOf(wanted, response.statusCode, await text(response));
  if (fault) fail(`request ${n} (${family}, ${name}) has a wrong verdict: ${fault}`);
  tally[family]++;
}

const started = performance.now();
let baseline;
for (let round = 1; round <= ROUNDS; round++) {
  const connections = Array.from({ length: CONNECTIONS }, async () => {
    while (sent < (COUNT / ROUNDS) * round) await sendNext();
  });
  await Promise.all(connections).catch((error) => fail(`a request got no answer (${error.message})`));
  server.send('measure');
  const [{ heap, resolverCalls }] = await once(server, 'message');
  const megabytes = heap / 2 ** 20;
  baseline ??= megabytes;
  console.log(`${String(sent).padStart(7)} requests, heap after GC ${megabytes.toFixed(1)} MB`);
  if (resolverCalls !== tally.valid) fail(`${resolverCalls} resolvers ran for ${tally.valid} valid requests`);
  if (megabytes > baseline + ALLOWED_GROWTH_MB) fail(`the heap grew by more than ${ALLOWED_GROWTH_MB} MB`);
}

const seconds = Math.round((performance.now() - started) / 1000);
console.log(`Passed in ${seconds} s: ${tally.valid} valid, ${tally.invalid} invalid, ${tally.hostile} hostile.`);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}.`);
server.off('exit', onCrash).disconnect();
agent.destroy();
