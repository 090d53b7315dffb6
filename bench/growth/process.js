// Measures the cases in a process whose heap is limited.
import { setImmediate } from 'node:timers/promises';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { fromProject } from '../project.js';
import { constraintCases } from './constraint-cases.js';
import { operatorCases } from './operator-cases.js';
import { requestCases } from './request-cases.js';
import { schemaOf } from './server.js';

const { execute, parse } = fromProject('graphql');
const { explainErrors } = fromProject('./src');

const SIZES = [100_000, 1_000_000];
const ALLOWED_GROWTH = 2;
const ATTEMPTS = 3;

/** A smaller figure for the small request is noise, and counts as this much. */
const MEASURES = {
  time: { least: 10, unit: 'ms' },
  memory: { least: 2000, unit: 'kB' },
  answer: { least: 100, unit: 'kB' },
};

const LIMIT_CODES = ['TOO_MANY_LOOKUPS', 'TOO_MANY_REPEATS', 'TOO_MANY_ERRORS'];

/** The bytes that were allocated while `work` ran. The peak is no more than that, and needs no full collection to find. */
async function allocatedBy(work) {
  const inUse = ({ used_heap_size: heap, external_memory: external }) => heap + external;
  const atCollection = ({ heapStatistics }) => heapStatistics.usedHeapSize + heapStatistics.externalMemory;
  const profiler = new GCProfiler();
  profiler.start();
  const before = inUse(getHeapStatistics());
  await work();
  const after = inUse(getHeapStatistics());
  const freed = profiler
    .stop()
    .statistics.map(({ beforeGC, afterGC }) => atCollection(beforeGC) - atCollection(afterGC));
  return freed.reduce((sum, bytes) => sum + bytes, after - before);
}

/** A request that a crash or a wrong type keeps from its rules would measure nothing. */
function assertAnswered({ errors = [] }, { hasWrongTypes, mustPass }) {
  const isVerdict = ({ path, extensions }) => path && (extensions.violations || LIMIT_CODES.includes(extensions.code));
  const stray = errors.find((error) => mustPass || !(hasWrongTypes || isVerdict(error)));
  if (stray) throw new Error(`It got the error "${stray.message.slice(0, 200)}".`);
}

let lastParsed = {};

async function send(schema, one, size) {
  const { query, variables = {}, context = { id: 1 } } = one.request(size);
  if (lastParsed[size]?.query !== query) lastParsed = { ...lastParsed, [size]: { query, document: parse(query) } };
  const { document } = lastParsed[size];
  const body = JSON.stringify(variables);
  const variableValues = JSON.parse(body);
  const cost = { request: Buffer.byteLength(query) + Buffer.byteLength(body) };
  const bytes = await allocatedBy(async () => {
    const start = process.cpuUsage();
    const result = await execute({ schema, document, variableValues, contextValue: context });
    assertAnswered(result, one);
    const errors = one.hasWrongTypes
      ? explainErrors(result.errors, { schema, query: document, variables: variableValues })
      : result.errors;
    cost.answer = JSON.stringify({ ...result, errors }).length / 1000;
    const { user, system } = process.cpuUsage(start);
    cost.time = (user + system) / 1000;
  });
  return { ...cost, memory: bytes / 1000 };
}

/** A collection or a compilation can spoil one attempt, while work that grows too fast spoils them all. */
async function measure(schema, one) {
  await send(schema, one, SIZES[0] / 10);
  let small, large, tooFast;
  for (let attempt = 0; attempt < ATTEMPTS && tooFast?.length !== 0; attempt++) {
    // What the package remembers of a long text is freed only by a collection in a later turn of the event loop.
    if (attempt > 0) await setImmediate().then(() => globalThis.gc());
    small = await send(schema, one, SIZES[0]);
    large = await send(schema, one, SIZES[1]);
    const allowed = (ALLOWED_GROWTH * large.request) / small.request;
    tooFast = Object.keys(MEASURES).filter(
      (name) => large[name] > allowed * Math.max(small[name], MEASURES[name].least),
    );
  }
  const figures = Object.entries(MEASURES).map(
    ([name, { unit }]) => `${name} ${Math.round(small[name])} → ${Math.round(large[name])} ${unit}`,
  );
  return { figures: figures.join(', '), fault: tooFast.length > 0 && `Its ${tooFast.join(' and ')} grew too fast.` };
}

// A message is sent only once the event loop turns, and the next case may end the process before that.
const tell = (message) => new Promise((resolve) => process.send(message, resolve));

const [first, wanted] = [Number(process.argv[2]), new RegExp(process.argv[3])];
const cases = [...constraintCases(), ...operatorCases(), ...requestCases()].filter(({ name }) => wanted.test(name));
let current;
for (const [index, one] of [...cases.entries()].slice(first)) {
  await tell({ started: { index, name: one.name } });
  try {
    if (current?.sdl !== one.sdl) current = { sdl: one.sdl, schema: schemaOf(one) };
    if (current.schema) await tell({ result: await measure(current.schema, one) });
  } catch (error) {
    await tell({ result: { fault: error.message } });
  }
}
process.disconnect();
