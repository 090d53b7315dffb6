// What warnings, reports, skipped elements and reportOnly promise, on generated schemas. SEEDS=1000 tries more.
import { makeExecutableSchema } from '@graphql-tools/schema';
import Ajv2020 from 'ajv/dist/2020';
import { execute, parse } from 'graphql';
import { addWarnings, applyValidation, skippedOf, toJsonSchema, withConstraints } from 'graphql-verdict';
import { generate, isInUnion, load } from '../codegen/support';
import { LEAF_RESOLVERS, LEAVES, LOOKUPS, SCALARS } from './leaves';
import { randomFrom } from './random';
import { inputFrom, PROVIDERS, schemaFrom } from './schemas';
import { operationOf, sdlOf } from './sdl';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEEDS = Number(process.env.SEEDS ?? 25);
const INPUTS = 20;
const TIMEOUT = 60_000 + SEEDS * 1000;

const mockEmitter = { isOn: true };
jest.mock('../../src/engine/emit/emitter', () => ({
  emit: (...given) =>
    mockEmitter.isOn ? jest.requireActual('../../src/engine/emit/emitter').emit(...given) : undefined,
}));

const LOW_LIMITS = { maxViolations: 2, maxViolationsPerRequest: 2, maxLookupKeys: 3, maxDepth: 6 };
const brief = ({ propertyPath, code, message }) => `${propertyPath} ${code} ${message}`;

/** Gives a function that says all that came of a request. Undefined if start-up refuses the schema. */
function serve(spec, more = {}, validates = true) {
  let seen;
  const run = (_source, args, _context, info) => {
    Object.assign(seen, { args, skipped: skippedOf(info) });
    return true;
  };
  const resolvers = { ...LEAF_RESOLVERS, Mutation: { run } };
  const schema = makeExecutableSchema({ typeDefs: withConstraints(sdlOf(spec)), resolvers, assumeValidSDL: true });
  const onValidated = (event) => seen.events.push(event);
  const functions = { scalars: SCALARS, providers: PROVIDERS, lookups: LOOKUPS, onValidated, onWarning() {} };
  try {
    if (validates) applyValidation(schema, { ...spec.options, ...functions, ...more });
  } catch (error) {
    if (error.problems) return undefined;
    throw error;
  }
  const document = parse(operationOf(spec));
  return async (variableValues, turn) => {
    seen = { events: [] };
    const contextValue = { turn };
    const result: any = addWarnings(await execute({ schema, document, variableValues, contextValue }), contextValue);
    const warnings = result.extensions?.warnings[0].violations ?? [];
    return { ...seen, errors: JSON.parse(JSON.stringify(result.errors ?? [])), warnings };
  };
}

/** A copy in which `change` has replaced each list of rules on a type or a field. */
function withRules(spec, change) {
  const copy = (type) => ({
    ...type,
    rules: change(type.rules, undefined),
    fields: type.fields.map((field) =>
      field.name === 'spare' ? field : { ...field, rules: change(field.rules, field) },
    ),
  });
  const types = Object.fromEntries(Object.entries(spec.types).map(([name, type]) => [name, copy(type)]));
  return { ...spec, types, operation: copy(spec.operation) };
}

const mapInside = (rule, change) =>
  ['when', 'all', 'sequentially'].includes(rule.name)
    ? {
        ...rule,
        options: {
          ...rule.options,
          constraints: [rule.options.constraints[0], ...change(rule.options.constraints.slice(1))],
        },
      }
    : rule;

function withSeverities(spec, { chance, pick }) {
  const mark = (rules, field?) =>
    rules.map((rule) => {
      // A format says how the other rules read the text, and a cascade reports nothing.
      const mustStay = rule.name === LEAVES[field?.holds]?.declaredBy?.[0] || JSON.stringify(rule).includes('"valid"');
      if (mustStay || !chance(0.4)) return mapInside(rule, mark);
      return { ...rule, options: { ...rule.options, severity: pick(['warning', 'report']) } };
    });
  return withRules(spec, mark);
}

const withoutAdvisories = (rules) =>
  rules.filter(({ options }) => !options.severity).map((rule) => mapInside(rule, withoutAdvisories));

function withSkipping(spec, { chance }) {
  const copy = structuredClone(spec);
  for (const { fields } of [copy.operation, ...Object.values<any>(copy.types)])
    for (const field of fields) if (field.lists > 0 && chance(0.8)) field.transforms.push('skipInvalid');
  return copy;
}

function withoutPaths(value, paths) {
  if (paths.length === 0) return value;
  const inside = (key) => paths.filter((path) => path[0] === key).map((path) => path.slice(1));
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, withoutPaths(one, inside(key))]));
  return value.flatMap((one, index) =>
    inside(index).some(({ length }) => length === 0) ? [] : [withoutPaths(one, inside(index))],
  );
}

/** `prepare` gives a function from a request to what was found and expected. Resolves to the number of requests marked as telling. */
async function forEachRequest(prepare) {
  let telling = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const random = randomFrom(seed);
    const spec = schemaFrom(random);
    const compare = prepare(spec, random, { limits: seed % 2 ? LOW_LIMITS : { maxViolations: 10_000 } });
    for (let turn = 0; compare && turn < INPUTS; turn++) {
      const input = inputFrom(random, spec);
      const { found, expected, isTelling } = await compare(input, turn);
      expect({ seed, turn, input, result: found }).toEqual({ seed, turn, input, result: expected });
      if (isTelling) telling++;
    }
  }
  return telling;
}

describe.each([
  ['generated code', true],
  ['the evaluator', false],
])('with %s', (_name, emits) => {
  beforeAll(() => void (mockEmitter.isOn = emits));

  test(
    'deleting the warnings and reports changes no error, no call and no argument',
    async () => {
      const telling = await forEachRequest((spec, random, options) => {
        const marked = withSeverities(spec, random);
        const [withThem, without] = [serve(marked, options), serve(withRules(marked, withoutAdvisories), options)];
        return (
          withThem &&
          without &&
          (async (...request) => {
            const [one, other] = [await withThem(...request), await without(...request)];
            const isTelling = one.events[0]?.violations.some(({ severity }) => severity !== 'error');
            return { found: [one.errors, one.args], expected: [other.errors, other.args], isTelling };
          })
        );
      });
      expect(telling).toBeGreaterThan(SEEDS);
    },
    TIMEOUT,
  );

  test(
    'a call that passes has warnings or reports for all that those rules would have refused',
    async () => {
      const telling = await forEachRequest((spec, random) => {
        const [lenient, strict] = [serve(withSeverities(spec, random)), serve(spec)];
        return (
          lenient &&
          strict &&
          (async (...request) => {
            const [{ args, events, warnings }, { errors }] = [await lenient(...request), await strict(...request)];
            if (!args) return {};
            const told = events.flatMap(({ violations }) => violations);
            const refused = errors.flatMap(({ extensions }) => extensions.violations);
            // An alternative that has only warnings passes, so they are told in the place of the error.
            const isMissing = ({ propertyPath, code }) =>
              code !== 'AT_LEAST_ONE_OF' && !told.some((one) => one.propertyPath === propertyPath && one.code === code);
            return {
              found: [told.length > 0, refused.filter(isMissing), warnings.map(brief)],
              expected: [refused.length > 0, [], told.filter(({ severity }) => severity === 'warning').map(brief)],
              isTelling: refused.length > 0,
            };
          })
        );
      });
      expect(telling).toBeGreaterThan(SEEDS);
    },
    TIMEOUT,
  );

  test(
    'what skipInvalid leaves is what was sent without the skipped elements, and passes every rule',
    async () => {
      const telling = await forEachRequest((spec, random, { limits }) => {
        const [skipping, strict] = [
          serve(withSkipping(spec, random), { limits }),
          serve(spec, { limits: { maxDepth: limits.maxDepth } }),
        ];
        return (
          skipping &&
          strict &&
          (async (input, turn) => {
            const { args, skipped, warnings } = await skipping(input, turn);
            if (!args)
              return {
                found: (await strict(input, turn)).args !== undefined && !limits.maxLookupKeys,
                expected: false,
              };
            const rest = await strict(
              withoutPaths(
                input,
                skipped.map(({ path }) => path),
              ),
              turn,
            );
            return {
              found: [rest.errors, rest.args, warnings],
              expected: [[], args, skipped.flatMap(({ violations }) => violations)],
              isTelling: skipped.length > 0,
            };
          })
        );
      });
      expect(telling).toBeGreaterThan(SEEDS / 2);
    },
    TIMEOUT,
  );

  test(
    'under reportOnly the resolver gets what was sent, and the observer what enforcing gives',
    async () => {
      const telling = await forEachRequest((plainSpec, random, options) => {
        const spec = withSkipping(withSeverities(plainSpec, random), random);
        const servers = [serve(spec, { ...options, reportOnly: true }), serve(spec, options), serve(spec, {}, false)];
        const seenIn = ({ events }) =>
          events.map(({ violations, truncated, error }) => [violations, truncated, error?.message]);
        return (
          servers.every(Boolean) &&
          (async (...request) => {
            const answers = [];
            for (const ask of servers) answers.push(await ask(...request));
            const [reporting, enforcing, bare] = answers;
            return {
              found: [reporting.args, reporting.errors, reporting.warnings, reporting.skipped, seenIn(reporting)],
              expected: [bare.args, [], [], [], seenIn(enforcing)],
              isTelling: enforcing.errors.length > 0,
            };
          })
        );
      });
      expect(telling).toBeGreaterThan(SEEDS);
    },
    TIMEOUT,
  );
});

test(
  'forms and JSON Schema refuse nothing that the server accepts, warnings change no issue, and the unions are whole',
  async () => {
    const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
    const schemaOf = (spec) =>
      makeExecutableSchema({ typeDefs: withConstraints(sdlOf(spec)), resolvers: LEAF_RESOLVERS, assumeValidSDL: true });
    const telling = await forEachRequest((plainSpec, random) => {
      const spec = withSkipping(withSeverities(plainSpec, random), random);
      const specs = [spec, withRules(spec, withoutAdvisories)];
      const [ask, askWithout] = specs.map((one) => serve(one, { limits: { maxViolations: 10_000 } }));
      if (!ask || !askWithout) return undefined;
      const codes = specs.map((one) => generate(schemaOf(one), operationOf(one), { serverOptions: one.options }));
      const forms = codes.map((code) => load(code).RunMutationVariablesSchema['~standard']);
      const [errorUnion, warningUnion] = codes[0].split('export type RunMutationWarning');
      const takes = ajv.compile(
        toJsonSchema(schemaOf(spec), { ...spec.options, scalars: SCALARS, type: 'Mutation.run' }),
      );
      return async (input, turn) => {
        const { args, errors, warnings } = await ask(input, turn);
        const [result, without] = forms.map((form) => form.validate(input));
        const refused = errors.flatMap(({ extensions }) => extensions.violations);
        return {
          found: {
            issues: result.issues,
            refusedWrongly: args ? [result.issues, takes(input) ? undefined : takes.errors] : [undefined, undefined],
            untyped: [
              ...refused.filter((one) => !isInUnion(errorUnion, one)),
              ...warnings.filter((one) => !isInUnion(warningUnion, one)),
            ],
          },
          expected: { issues: without.issues, refusedWrongly: [undefined, undefined], untyped: [] },
          isTelling: args && result.warnings,
        };
      };
    });
    expect(telling).toBeGreaterThan(SEEDS / 2);
  },
  TIMEOUT,
);
