// SEEDS=1000 tries more schemas, and FIRST_SEED=17 SEEDS=1 tries one again.
import { makeExecutableSchema } from '@graphql-tools/schema';
import Ajv2020 from 'ajv/dist/2020';
import { execute, parse } from 'graphql';
import { applyValidation, toJsonSchema, withConstraints } from 'graphql-verdict';
import { sequence } from 'graphql-verdict/engine';
import { readSchema } from '../../src/graphql/read/read-schema';
import { explainReport } from '../../src/tools/cli/commands/explain';
import { generate, isInUnion, issuesOf, load } from '../codegen/support';
import { LEAF_RESOLVERS, LOOKUPS, SCALARS } from './leaves';
import { randomFrom } from './random';
import { violationsByManual } from './reference';
import { inputFrom, providedSteps, PROVIDERS, schemaFrom } from './schemas';
import { operationOf, sdlOf } from './sdl';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEEDS = Number(process.env.SEEDS ?? 40);
const INPUTS = 30;

const mockEmitter = { isOn: true, functions: 0 };
jest.mock('../../src/engine/emit/emitter', () => ({
  emit(...given) {
    const made = mockEmitter.isOn ? jest.requireActual('../../src/engine/emit/emitter').emit(...given) : undefined;
    if (made) mockEmitter.functions++;
    return made;
  },
}));

const IN_GROUPS = {
  name: '',
  rules: [],
  fields: [{ name: 'input', holds: 'T0', lists: 0, isRequired: true, rules: [] }],
};

/** Has the server validate a `T0` under the groups of this turn. */
async function askInGroups(schema, variableValues, turn) {
  const document = parse('query ($input: T0!) { inGroups(input: $input) }');
  const { errors } = await execute({ schema, document, variableValues, contextValue: { turn } });
  return { value: variableValues.input, groups: sequence(...providedSteps(undefined, { turn })), isAccepted: !errors };
}

/** A schema with its requests, and what the server said to each with and without generated code. */
async function sampleOf(seed) {
  const random = randomFrom(seed);
  const spec = schemaFrom(random);
  const [sdl, operation] = [sdlOf(spec), operationOf(spec)];
  const build = () =>
    makeExecutableSchema({ typeDefs: withConstraints(sdl), resolvers: LEAF_RESOLVERS, assumeValidSDL: true });
  const options = {
    ...spec.options,
    scalars: SCALARS,
    providers: PROVIDERS,
    lookups: LOOKUPS,
    limits: { maxViolations: 10_000 },
    onWarning() {},
  };
  const schema = build();
  const reading = readSchema(schema, options);
  // Such as a default value that breaks a rule.
  if (reading.problems.length > 0) return undefined;

  const inputs = Array.from({ length: INPUTS }, () => inputFrom(random, spec));
  const document = parse(operation);
  async function answers(emits) {
    mockEmitter.isOn = emits;
    const server = applyValidation(build(), options);
    const found = [];
    for (const [turn, variableValues] of inputs.entries()) {
      const { errors = [] } = await execute({ schema: server, document, variableValues, contextValue: { turn } });
      found.push(errors.flatMap((error) => error.extensions.violations ?? [{ code: error.stack }]));
    }
    return found;
  }
  const [emitted, evaluated] = [await answers(true), await answers(false)];
  const server = applyValidation(build(), options);
  const requests = await Promise.all(
    inputs.map(async (input, turn) => ({
      inGroups: await askInGroups(server, inputFrom(random, { ...spec, operation: IN_GROUPS }), turn),
      input,
      turn,
      violations: emitted[turn],
      evaluated: evaluated[turn],
    })),
  );
  return { seed, spec, sdl, operation, schema, options, reading, requests };
}

const samples: Awaited<ReturnType<typeof sampleOf>>[] = [];
const TIMEOUT = 60_000 + SEEDS * 1000;

beforeAll(async () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const sample = await sampleOf(seed);
    if (sample) samples.push(sample);
  }
}, TIMEOUT);

/** `judgeOf` gives a function from a request to what was found and what was expected. */
function holdsForAll(judgeOf) {
  const failures = samples.flatMap((sample) => {
    const judge = judgeOf(sample);
    return sample.requests
      .map((request) => ({ sample, request, pair: judge(request).map((one) => JSON.stringify(one)) }))
      .filter(({ pair }) => pair[0] !== pair[1]);
  });
  if (failures.length === 0) return;
  const size = ({ sample, request }) => sample.sdl.length + 10 * JSON.stringify(request.input).length;
  const { sample, request, pair } = failures.reduce((least, one) => (size(one) < size(least) ? one : least));
  throw new Error(`It fails for the seeds ${[...new Set(failures.map((one) => one.sample.seed))].join(', ')}.
Seed ${sample.seed}, turn ${request.turn}, ${JSON.stringify(sample.spec.options)}:
${sample.sdl}
Input: ${JSON.stringify(request.input)}
Found: ${pair[0]}
Expected: ${pair[1]}`);
}

const ruleOf = ({ code, message }) => (code === 'INVALID_TYPE' ? '' : message);

test('the samples are worth testing', () => {
  const requests = samples.flatMap((sample) => sample.requests);
  const accepted = requests.filter(({ violations }) => violations.length === 0).length / requests.length;
  expect(samples.length).toBeGreaterThan(SEEDS * 0.7);
  expect(mockEmitter.functions).toBeGreaterThanOrEqual(samples.length);
  if (SEEDS >= 40) {
    const codes = requests.flatMap(({ violations }) => violations.map(({ code }) => code));
    expect(codes).toEqual(expect.arrayContaining(['NOT_FOUND', 'ALREADY_TAKEN']));
    for (const word of ['@rulesOf', 'implements']) expect(samples.some(({ sdl }) => sdl.includes(word))).toBe(true);
  }
  if (SEEDS >= 10) expect(Math.min(accepted, 1 - accepted)).toBeGreaterThan(0.2);
});

test('generated code and the evaluator give the same violations in the same order', () =>
  holdsForAll(() => ({ violations, evaluated }) => [violations, evaluated]));

test('the server gives the violations that the manual promises', () =>
  holdsForAll(({ spec }) => ({ input, turn, violations }) => [
    violations.map((one) => `${one.propertyPath} ${one.code} ${ruleOf(one)}`).sort(),
    violationsByManual(spec, input, { turn })
      .map(({ path, code, rule }) => `${path} ${code} ${rule}`)
      .sort(),
  ]));

test('JSON Schema refuses nothing that the server accepts', () => {
  const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
  let refused = 0;
  holdsForAll(({ schema, options }) => {
    const takes = ajv.compile(toJsonSchema(schema, { ...options, type: 'Mutation.run', describe: false }));
    return ({ input, violations }) => {
      if (!takes(input)) refused++;
      return [violations.length === 0 ? takes.errors : null, null];
    };
  });
  if (SEEDS >= 10) expect(refused).toBeGreaterThan(SEEDS);
});

test('explain lists every rule that fired', () => {
  const linesOf = ({ rules, fields = [], nested = [] }) => [
    ...rules.map(({ source }) => source.line),
    ...[...fields, ...nested].flatMap(linesOf),
  ];
  holdsForAll(({ reading }) => {
    const { passes } = explainReport(reading, 'Mutation.run', undefined).json as any;
    const lines = reading.schema.getMutationType().astNode.loc.source.body.split('\n');
    const listed = passes
      .flatMap(linesOf)
      .map((line) => lines[line - 1])
      .join();
    return ({ violations }) => [violations.map(ruleOf).filter((id) => id && !listed.includes(`"${id}"`)), []];
  });
});

describe('generated client code', () => {
  const codes = new Map();
  beforeAll(() => {
    for (const { seed, schema, operation, spec } of samples)
      codes.set(seed, generate(schema, operation, { serverOptions: spec.options }));
  }, TIMEOUT);

  test('has a form that refuses nothing that the server accepts', () => {
    let refused = 0;
    holdsForAll(({ seed }) => {
      const form = load(codes.get(seed)).RunMutationVariablesSchema;
      return ({ input, violations }) => {
        const issues = issuesOf(form, input);
        if (issues.length > 0) refused++;
        return [violations.length === 0 ? issues : [], []];
      };
    });
    if (SEEDS >= 10) expect(refused).toBeGreaterThan(SEEDS);
  });

  test('has a form that finds nothing more, where it finds all that the server does', () =>
    holdsForAll(({ seed }) => {
      const form = load(codes.get(seed)).RunMutationVariablesSchema;
      const brief = (one) => `${one.propertyPath} ${one.code} ${ruleOf(one)}`;
      return ({ input, violations }) => {
        const [found, expected] = [issuesOf(form, input).map(brief), violations.map(brief)];
        // A failure that only the server sees may have ended a sequence there, and the form then goes on.
        const isComparable = expected.every((one) => found.includes(one));
        return isComparable ? [found.sort(), expected.sort()] : [[], []];
      };
    }));

  test('has an input form that refuses nothing that the server accepts under the same groups', () => {
    let refused = 0;
    holdsForAll(({ seed }) => {
      const form = load(codes.get(seed)).T0Schema;
      return ({ inGroups: { value, groups, isAccepted } }) => {
        const issues = issuesOf(form.withOptions({ groups }), value);
        if (issues.length > 0) refused++;
        return [isAccepted && issues.length > 0 ? { value, groups, issues } : null, null];
      };
    });
    if (SEEDS >= 10) expect(refused).toBeGreaterThan(SEEDS);
  });

  test("has every violation in the operation's union", () =>
    holdsForAll(({ seed }) => {
      return ({ violations }) => [violations.filter((violation) => !isInUnion(codes.get(seed), violation)), []];
    }));
});
