import { execFileSync } from 'node:child_process';
import { expectAtMost, median } from './measure.js';

/** Milliseconds of `timed` in a new process, because start-up runs on cold code. */
function inNewProcess(setUp, timed) {
  const script = `${setUp}; const start = performance.now(); ${timed}; console.log(performance.now() - start);`;
  return Number(
    execFileSync(process.execPath, ['-e', script], { cwd: new URL('..', import.meta.url), encoding: 'utf8' }),
  );
}

function buildLargeSchema(repeated) {
  const { buildSchema } = require('graphql');
  const { constraintTypeDefs } = require('graphql-verdict');
  const numbers = Array.from({ length: 1000 }, (_, n) => n);
  const inputs = numbers.map(
    (n) => `input T${n} {
      email: String @email id: ID @uuid code: String @regex(pattern: "^[a-z]+${repeated}-${n}$") @length(max: ${20 + n})
      name: String @notBlank from: Int @range(min: 0, max: ${n + 1}) to: Int @positive @expression(expression: "value > this.from")
      plan: String @choice(choices: ["a", "b${n}"]) parts: [T${n >> 1}!] @count(max: 5) }`,
  );
  const fields = numbers.map((n) => `save${n}(input: T${n}!): Boolean`);
  return buildSchema(`${constraintTypeDefs} ${inputs.join('\n')} type Query { ${fields.join('\n')} }`);
}

const medianOfSeven = (setUp, timed) => median(Array.from({ length: 7 }, () => inNewProcess(setUp, timed)));

console.log('\n1,000 input types with 10 rules each, and as many operations:');
const building = medianOfSeven("require('graphql-verdict')", `(${buildLargeSchema})('')`);
console.log(`- graphql's buildSchema takes ${Math.round(building)} ms.`);
// Only a repeated group without a separator makes start-up search a pattern for exponential backtracking.
const GROUPS = {
  'no repeated group': '',
  'a separated group': '(-[a-z]+)*',
  'a group to search': '([a-z][0-9]|[A-Z]{2})+',
};
for (const [kind, repeated] of Object.entries(GROUPS)) {
  const setUp = `const schema = (${buildLargeSchema})('${repeated}')`;
  const planning = medianOfSeven(setUp, "require('graphql-verdict').applyValidation(schema)");
  console.log(`- Checking, planning and describing take ${Math.round(planning)} ms with ${kind} in each pattern.`);
  expectAtMost(`the planning time with ${kind}`, planning, 1000);
}

function raceImports(setUp, own, other, otherName) {
  const pairs = Array.from({ length: 15 }, () => [own, other].map((name) => inNewProcess(setUp, `require('${name}')`)));
  const [ours, theirs] = [0, 1].map((index) => median(pairs.map((pair) => pair[index])));
  console.log(`${own} imports in ${ours.toFixed(1)} ms, and ${otherName} in ${theirs.toFixed(1)} ms.`);
  expectAtMost(`the import time relative to ${otherName}`, ours / theirs, 1);
}

raceImports('', 'graphql-verdict/engine', './bench/node_modules/ajv', 'ajv');
// Each finds its own copy of graphql loaded.
raceImports(
  "require('graphql'); require('module').createRequire(process.cwd() + '/bench/')('graphql')",
  'graphql-verdict',
  './bench/node_modules/graphql-constraint-directive/apollo4.js',
  "graphql-constraint-directive's plugin",
);
