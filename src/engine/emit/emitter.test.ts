import fc from 'fast-check';
import * as c from '../../constraints';
import { Model } from '../../core/model';
import { Engine } from '../engine';
import { Run } from '../run/run';
import { emit } from './emitter';

const HOSTILE = '"]; throw new Error(`${1}`); // \u2028\'';
const NAMES = ['a', 'b', 'constructor', '__proto__', HOSTILE];

const leaf = fc.constantFrom(
  c.notNull(),
  c.notBlank(),
  c.length({ min: 2, message: HOSTILE }),
  c.positive(),
  c.count({ max: 1 }),
  c.regex({ pattern: '^"\\]' }),
  c.choice({ choices: [1, 'x'] }),
  c.type({ type: 'integer' }),
  c.type({ type: ['boolean', 'array'] }),
  c.expression({ expression: 'value != this.a' }),
  c.callback({ callback: async (value) => value !== 1 }),
  c.callback({ callback: async (value) => value !== 0, deferred: true }),
  c.valid({ type: 'Inner' }),
  c.valid({ type: 'Leaf' }),
);
const { rules } = fc.letrec((tie) => ({
  rules: fc.array(tie('rule'), { maxLength: 3 }),
  rule: fc.oneof(
    { maxDepth: 2 },
    leaf,
    leaf,
    fc
      .tuple(fc.constantFrom(c.all, c.sequentially, c.atLeastOneOf), tie('rules'))
      .map(([composite, constraints]) => composite({ constraints })),
  ),
}));
const byName = (entry) =>
  fc.uniqueArray(fc.tuple(fc.constantFrom(...NAMES), entry), { selector: ([name]) => name }).map(Object.fromEntries);
const { object } = fc.letrec((tie) => ({
  object: fc
    .tuple(byName(tie('value')), fc.boolean())
    .map(([plain, isBare]) => (isBare ? Object.setPrototypeOf(plain, null) : plain)),
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, undefined, 0, 1, 1.5, NaN, 1n, '', 'x', true, new Date(0)),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('object'),
  ),
}));

function violationsBy(optimise, mapping, value, maxViolations) {
  const engine = new Engine(new Model([mapping], { limits: { maxDepth: 4 } }), { optimise });
  const start = engine.starterOf(engine.planner.root([], { typeName: 'Outer' }, [['Default']], false));
  const run = new Run(engine, value, undefined, maxViolations, undefined);
  const outcome = start(run);
  return outcome ? engine.finish(outcome, run, undefined) : [];
}

test('generated code and the plain evaluator give the same violations in the same order', async () => {
  let failing = 0;
  await fc.assert(
    fc.asyncProperty(
      byName(rules),
      byName(rules),
      object,
      fc.constantFrom(2, 100),
      async (outer, inner, value, limit) => {
        const mapping = {
          Outer: { properties: outer },
          Inner: { properties: inner },
          Leaf: { properties: { a: [c.notNull()], b: [c.positive()] } },
        };
        const expected = await violationsBy(undefined, mapping, value, limit);
        expect(await violationsBy(emit, mapping, value, limit)).toStrictEqual(expected);
        if (expected.length > 0) failing++;
      },
    ),
    { seed: 1221, numRuns: 1500 },
  );
  expect(failing).toBeGreaterThan(500);
});

test('nothing that a user wrote enters the source text', () => {
  const engine = new Engine(
    new Model([{ T: { properties: { [HOSTILE]: [c.regex({ pattern: 'secret', message: 'secret' })] } } }], {}),
  );
  const { plan } = engine.planner.typePlan(engine.planner.model.type('T'), ['Default'], false);
  const source = String(emit(plan, engine.evaluator));
  expect(source).toMatch(/^function/);
  expect(source).not.toMatch(/secret|throw/);
});
