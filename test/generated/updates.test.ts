// An update of a valid record is accepted exactly if the merged record would be. SEEDS=1000 tries more schemas.
import { makeExecutableSchema } from '@graphql-tools/schema';
import Ajv2020 from 'ajv/dist/2020';
import { execute, parse } from 'graphql';
import { applyValidation, toJsonSchema, withConstraints } from 'graphql-verdict';
import { brief, generate, isInUnion, issuesOf, load } from '../codegen/support';
import { randomFrom } from './random';
import { LEVELS, updatesFrom } from './updates';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEEDS = Number(process.env.SEEDS ?? 20);

const mockEmitter = { isOn: true };
jest.mock('../../src/engine/emit/emitter', () => ({
  emit: (...given) =>
    mockEmitter.isOn ? jest.requireActual('../../src/engine/emit/emitter').emit(...given) : undefined,
}));
jest.mock('../../src/engine/emit/merge', () => ({
  emitMerge: (fields) => mockEmitter.isOn && jest.requireActual('../../src/engine/emit/merge').emitMerge(fields),
}));

const CHANGE = 'query Change($id: ID, $input: Change!) { change(id: $id, input: $input) }';
const [create, change] = [parse('query ($input: New!) { create(input: $input) }'), parse(CHANGE)];
const options = {
  lookups: {
    records: (ids, { context }) => ids.map(() => context.row),
    taken: (keys) => keys.map((key) => key === 'ab'),
  },
  providers: { byFirst: ({ f0 }) => (f0 > 2 ? ['Late'] : f0 > 0 ? ['Default', 'Late'] : ['Default']) },
  onWarning() {},
};

/** Undefined if GraphQL itself refuses the variables. */
async function violationsOf(schema, document, variableValues, row?) {
  const { errors = [], data } = await execute({ schema, document, variableValues, contextValue: { row } });
  return data && errors.flatMap((error): any => error.extensions.violations ?? { propertyPath: '', code: error.stack });
}

async function casesOf(seed) {
  const spec = updatesFrom(randomFrom(seed));
  const build = () => makeExecutableSchema({ typeDefs: withConstraints(spec.sdl), resolvers: { Level: LEVELS } });
  const [emitted, evaluated] = [applyValidation(build(), options), applyValidation(build(), options)];
  const source = generate(build(), CHANGE);
  const form = load(source).ChangeQueryVariablesSchema;
  const fitsJsonSchema = new Ajv2020({ strict: false, validateFormats: false }).compile(
    toJsonSchema(emitted, { type: 'Query.change' }),
  );
  const cases = [];
  for (let tries = 0; tries < 60 && cases.length < 30; tries++) {
    const record = spec.record();
    if ((await violationsOf(emitted, create, { input: record }))?.length !== 0) continue;
    for (let count = 0; count < 5; count++) {
      const [update, row] = [spec.update(record), spec.asRow(record)];
      const variables = { id: '1', input: { id: '1', ...update } };
      mockEmitter.isOn = false;
      const byEvaluator = await violationsOf(evaluated, change, variables, row);
      mockEmitter.isOn = true;
      const found = await violationsOf(emitted, change, variables, row);
      const ofMerged = await violationsOf(emitted, create, { input: { ...record, ...update } });
      const where = `Seed ${seed}: ${JSON.stringify(update)} on ${JSON.stringify(record)} ${spec.sdl}`;
      cases.push({
        where,
        found,
        byEvaluator,
        ofMerged,
        source,
        byForm: issuesOf(form, variables),
        fits: fitsJsonSchema(variables),
      });
    }
  }
  return cases;
}

const cases = [];
beforeAll(
  async () => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) cases.push(...(await casesOf(seed)));
  },
  60_000 + SEEDS * 1000,
);

function holdsForAll(pairOf) {
  for (const one of cases) {
    const [found, expected] = pairOf(one);
    if (JSON.stringify(found) !== JSON.stringify(expected))
      throw new Error(`${one.where}\nFound ${JSON.stringify(found)}, expected ${JSON.stringify(expected)}.`);
  }
}

test('the cases are worth testing', () => {
  const refused = cases.filter(({ found }) => found.length > 0);
  expect(cases.length).toBeGreaterThan(SEEDS * 15);
  if (SEEDS < 20) return;
  expect(Math.min(refused.length, cases.length - refused.length)).toBeGreaterThan(cases.length / 10);
  expect(refused.filter(({ byForm }) => byForm.length > 0).length).toBeGreaterThan(10);
  expect(refused.filter(({ fits }) => !fits).length).toBeGreaterThan(10);
});

test('an update has the violations of the merged record, or is refused if GraphQL would refuse that', () => {
  holdsForAll(({ found, ofMerged }) =>
    ofMerged ? [brief(found).sort(), brief(ofMerged).sort()] : [found.length > 0, true],
  );
});

test('generated code and the evaluator agree', () => {
  holdsForAll(({ found, byEvaluator }) => [found, byEvaluator]);
});

test('forms and JSON Schema refuse no update that the server accepts', () => {
  holdsForAll(({ found, byForm, fits }) =>
    found.length > 0
      ? []
      : [
          [byForm, fits],
          [[], true],
        ],
  );
});

test('the generated types have each violation', () => {
  holdsForAll(({ found, source }) => [found.filter((one) => !isInUnion(source, one)), []]);
});
