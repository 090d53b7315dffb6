// Runs files of conformance cases with generated code and with the plain evaluator, and compares the whole results.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const FORBID = '--disallow-code-generation-from-strings';
const require = createRequire(import.meta.url);
const { createValidator, sequence } = require('graphql-verdict/engine');
const { mappingFromData } = require('graphql-verdict/mapping');

const files = process.argv.slice(2);
const cases = files.flatMap((file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)),
);
const results = await Promise.all(
  cases.map(async ({ id, mapping, type, value, groups }) => {
    const validator = createValidator({ mappings: [mappingFromData(mapping, { dialect: 'symfony' })] });
    const asked = groups?.sequence ? sequence(...groups.sequence) : (groups ?? undefined);
    return { id, violations: await validator.validate(value, { type, groups: asked }) };
  }),
);

if (process.execArgv.includes(FORBID)) console.log(JSON.stringify(results));
else {
  const plain = execFileSync(process.execPath, [FORBID, import.meta.filename, ...files], { maxBuffer: 2 ** 28 });
  assert.deepEqual(JSON.parse(plain), JSON.parse(JSON.stringify(results)));
  console.log(`Both evaluators give the same violations for ${cases.length} cases.`);
}
