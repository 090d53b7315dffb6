import assert from 'node:assert/strict';

const checks = new Map();

/** A contender's check with its payloads, once it has found exactly the workload's faults. */
export function prepare({ name, compile, adapt, pathOf }, { type, payloads: raw, faults }) {
  const key = `${name} ${type}`;
  if (!checks.has(key)) checks.set(key, compile(type));
  const check = checks.get(key);
  const payloads = adapt ? raw.map((payload) => adapt(type, payload)) : raw;
  for (const payload of payloads)
    assert.deepEqual(Array.from(check(payload), pathOf).sort(), faults.toSorted(), `${name} on ${type}`);
  return { check, payloads };
}
