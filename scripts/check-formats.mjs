// Runs a file of format cases, each a rule, a text and its verdict. A case marked `deliberate` may differ.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const engine = createRequire(import.meta.url)('graphql-verdict/engine');

const cases = readFileSync(process.argv[2], 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .filter(({ deliberate }) => !deliberate);
const validator = engine.createValidator();
const differing = cases.filter(({ constraint, options, value, valid }) => {
  const violations = validator.compile({ constraints: engine[constraint](options) })(value);
  return (violations.length === 0) !== valid;
});
assert.ok(cases.length > 0);
assert.deepEqual(differing, []);
console.log(`${cases.length} format cases agree.`);
