import 'reflect-metadata';
import SchemaBuilder from '@pothos/core';
import { buildASTSchema, graphql } from 'graphql';
import {
  applyValidation,
  createConstraintTypeDefs,
  explainErrors,
  toJsonSchema,
  validationPlugin,
  withConstraints,
} from 'graphql-verdict';
import { classValidator } from 'graphql-verdict/class-validator';
import { readViolations } from 'graphql-verdict/client';
import { plugin, printSchemaWithRules } from 'graphql-verdict/codegen';
import { createValidator, length, positive } from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import { de } from 'graphql-verdict/locales/de';
import { loadMapping, mappingFromData, parseMapping } from 'graphql-verdict/mapping';
import VerdictPlugin from 'graphql-verdict/pothos';
import { buildValidatedSchema, Positive } from 'graphql-verdict/type-graphql';
import { Arg, Query, Resolver } from 'type-graphql';
import { brief, problemsIn, problemsOf, schemaOf } from '../support/server';

const SDL = 'type Query { f(pin: String @length(min: 9)): Int }';
const violationsOf = async (schema) => readViolations(await graphql({ schema, source: '{ f(pin: "1234") }' }));

@Resolver()
class Plain {
  @Query(() => Boolean) ok(@Arg('n', () => Number) @Positive() _n: number) {
    return true;
  }
}

function pothos(verdict) {
  const builder = new SchemaBuilder({ plugins: [VerdictPlugin], verdict });
  builder.queryType({
    fields: (t) => ({ ok: t.boolean({ args: { n: t.arg.int({ rules: [positive()] }) }, resolve: () => true }) }),
  });
  return builder.toSchema();
}

/** Each entry point, with one of its options. */
describe.each<[string, string, (options: any) => unknown]>([
  ['applyValidation', 'atomic', (options) => applyValidation(schemaOf(SDL), options)],
  [
    'validationPlugin',
    'enforce',
    (options) => validationPlugin(options).serverWillStart({ schema: schemaOf(SDL), logger: console }),
  ],
  ['useValidation', 'describe', (options) => useValidation(options).onSchemaChange({ schema: schemaOf(SDL) })],
  ['Pothos', 'dryRun', pothos],
  ['createValidator', 'exposeValues', createValidator],
  ['validate', 'groups', (options) => createValidator().validate(1, options)],
  ['compile', 'bail', (options) => createValidator().compile(options)],
  ['a compiled check', 'locale', (options) => createValidator().compile({ constraints: [] })(1, options)],
  ['transform', 'type', (options) => createValidator().transform(1, options)],
  ['withConstraints', 'publishRules', (options) => withConstraints(SDL, options)],
  ['createConstraintTypeDefs', 'dryRun', createConstraintTypeDefs],
  ['printSchemaWithRules', 'prefix', (options) => printSchemaWithRules(schemaOf(SDL), options)],
  ['classValidator', 'always', classValidator],
  ['loadMapping', 'constraints', (options) => loadMapping([], options)],
  ['mappingFromData', 'file', (options) => mappingFromData({}, options)],
  ['the codegen plugin', 'openCallbacks', (options) => plugin(schemaOf(SDL), [], options)],
])('%s', (name, option, start) => {
  const started = async (options) => void (await start(options));

  test('refuses a malformed value, a misspelt name, and options that are no object', async () => {
    await expect(started({ [option]: [7] })).rejects.toThrow(`"${option}"`);
    await expect(started({ [`${option}x`]: true })).rejects.toThrow(`Did you mean "${option}"?`);
    for (const options of ['strict', [], () => ({}), new Map(), Promise.resolve({})])
      await expect(started(options)).rejects.toThrow('The options are no object.');
  });

  test('takes null for the options, or for one of them', async () => {
    const subject = name === 'validate' ? { constraints: [] } : {};
    await expect(started({ ...subject, [option]: null })).resolves.toBeUndefined();
    await expect(started(null)).resolves.toBeUndefined();
  });
});

test('entry points with a required option check the others too', async () => {
  expect(() => toJsonSchema(schemaOf(SDL), { type: 'Query.f', jsonScalars: [1] } as any)).toThrow('"jsonScalars"');
  expect(() => toJsonSchema({}, undefined)).toThrow('toJsonSchema needs the option "type".');
  expect(() => parseMapping('', { format: 'yaml', dialekt: 'symfony' } as any)).toThrow('Did you mean "dialect"?');
  expect(() => explainErrors([], { schema: SDL, query: '' } as any)).toThrow('"schema" is malformed.');
  await expect(buildValidatedSchema({ resolvers: [Plain], dryRun: 'later' } as any)).rejects.toThrow(
    '"dryRun" is no boolean.',
  );
});

test('explainErrors takes whatever a client has put into the body', () => {
  const body = { query: 7, variable: {}, variables: 'x', extensions: {} };
  expect(explainErrors([], { ...body, schema: applyValidation(schemaOf(SDL)) } as any)).toEqual([]);
});

test.each([
  ...[true, 1, '1', 'true', 'TRUE', 'yes', 'on'].map((value) => [value, true]),
  ...[false, 0, '0', 'false', ' False ', 'no', 'off', '', null].map((value) => [value, false]),
])('a switch given as %j means %s', async (value: any, isOn) => {
  const [violation] = await violationsOf(applyValidation(schemaOf(SDL), { exposeValues: value }));
  const directives = [
    buildASTSchema(withConstraints(SDL, { dryRun: value })),
    pothos({ dryRun: value }),
    await buildValidatedSchema({ resolvers: [Plain], dryRun: value }),
  ].map((schema) => schema.getDirective('dryRun') !== undefined);
  expect(['value' in violation, ...directives]).toEqual([isOn, isOn, isOn, isOn]);
});

test.each([
  ['false', undefined],
  ['true', { level: 1, levelOf: 2 }],
  ['levelOf', { levelOf: 2 }],
])('exposePayload given as %j exposes %j', async (exposePayload: any, payload) => {
  const constraints = positive({ payload: { level: 1, levelOf: 2 } });
  const [violation] = await createValidator({ exposePayload }).validate(0, { constraints });
  expect(violation.payload).toEqual(payload);
});

test.each([
  [{ clock: new Date() }, '"clock" is no function. Give a function.'],
  [{ authorize: false }, '"authorize" is no function. Give a function.'],
  [{ limits: 5 }, '"limits" is no object. Give one, such as { maxDepth: 20 }.'],
  [{ lookups: new Map() }, '"lookups" is no object. Give one with an entry for each name.'],
  [{ registries: { kinds: {} } }, '"kinds" in registries is malformed. Give a Map.'],
  [
    { messages: { TOO_LOW: () => '' } },
    '"TOO_LOW" in messages is malformed. Give a text, or a text for each language tag.',
  ],
  [
    { mappings: ['rules.yaml'] },
    'An entry of "mappings" is malformed. Give an object with the rules of each type, or what loadMapping returns.',
  ],
  [
    { constraints: [positive()].map(({ options }) => options) },
    'An entry of "constraints" is no constraint. Give what defineConstraint returns.',
  ],
  [{ cascade: 'all' }, '"cascade" cannot be "all". Use one of: auto, explicit.'],
  [{ httpStatus: 99 }, '"httpStatus" cannot be 99. Give a status such as 422.'],
])('%j stops start-up', (options, problem) => {
  expect(problemsOf(SDL, options)).toEqual([`options: ${problem}`]);
});

test('a single value stands for a list, and a condition may leave something out', async () => {
  const mapping = { 'Query.f': { properties: { pin: [length({ max: 2 })] } } };
  const options: any = { mappings: [false, mapping], locales: de, lookups: false, limits: '' };
  expect(brief(await violationsOf(applyValidation(schemaOf(SDL), options)))).toEqual(['pin TOO_SHORT', 'pin TOO_LONG']);
});

test('the index that `map` passes is no faulty option', () => {
  expect(problemsIn(() => [schemaOf(SDL), schemaOf(SDL)].map(applyValidation as any))).toEqual([]);
});

test('the methods of an instance are options', async () => {
  class Options {
    #allows = false;
    authorize() {
      return this.#allows;
    }
  }
  const { errors } = await graphql({ schema: applyValidation(schemaOf(SDL), new Options()), source: '{ f }' });
  expect(errors.map(({ extensions }) => extensions.code)).toEqual(['FORBIDDEN']);
});

test('validate warns once of a name that is like none of its own', async () => {
  const warnings = [];
  const validator = createValidator({ onWarning: (warning) => warnings.push(warning) });
  const options = { constraints: positive(), abortEarly: true };
  expect(brief([...(await validator.validate(0, options)), ...(await validator.validate(1, options))])).toEqual([
    'TOO_LOW',
  ]);
  expect(warnings).toEqual(['graphql-verdict: validate has no option "abortEarly", and ignores it. Remove it.']);
});
