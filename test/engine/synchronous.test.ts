import { graphql } from 'graphql';
import { applyValidation, toJsonSchema } from 'graphql-verdict';
import {
  callback,
  createValidator,
  defineConstraint,
  defineTransform,
  expression,
  greaterThan,
  length,
  notNull,
} from 'graphql-verdict/engine';
import { brief, schemaOf } from '../support/server';

/** Jest hides the process's `unhandledRejection`, so the promise itself records whether anything would catch it. */
function rejecting() {
  const handled = [];
  const fail: any = () => {
    const index = handled.push(false) - 1;
    return {
      then(_resolve, reject) {
        handled[index] ||= typeof reject === 'function';
        reject?.(new Error('No profile.'));
      },
    };
  };
  return { fail, isHandled: () => handled.length > 0 && handled.every(Boolean) };
}

const own = (spec): any =>
  defineConstraint({ name: 'own', description: 'Own.', messages: { OWN: 'No.' }, check: () => undefined, ...spec });
const validate = (constraints, options = {}) => createValidator(options).validate('2001-01-01', { constraints });
function inSchema(spec) {
  const options = { constraints: [own(spec)] };
  return applyValidation(schemaOf('type Query { f(a: String @own): Int }', options), options);
}
const mappingWith = (rule) => ({ T: { properties: { a: [rule] } } });

test.each<[string, (fail: any) => unknown]>([
  ['clock', (clock) => validate(greaterThan({ value: 'today' }), { clock })],
  ['timeZone', (timeZone) => validate(greaterThan({ value: 'today' }), { timeZone })],
  [
    'read',
    async (read) => {
      const schema = applyValidation(schemaOf('scalar Code type Query { f(a: Code @length(max: 2)): Int }'), {
        scalars: { Code: { read } },
      });
      throw (await graphql({ schema, source: '{ f(a: "x") }' })).errors[0];
    },
  ],
  ['a transform', (transform) => validate(defineTransform({ name: 'tidy', description: 'Tidies.', transform })())],
  ['a condition', (condition) => validate(expression({ expression: condition }))],
  [
    'a getter',
    (getA) => createValidator({ mappings: [{ T: { getters: { a: [notNull()] } } }] }).validate({ getA }, { type: 'T' }),
  ],
  [
    'an accessor of the context',
    (fail) =>
      createValidator().validate(1, {
        constraints: expression({ expression: 'context.user == null' }),
        context: {
          get user() {
            return fail();
          },
        },
      }),
  ],
  [
    'prepare',
    (prepare) =>
      validate(own({ prepare, check: (text, { max }) => (text.length > max ? { code: 'OWN' } : undefined) })()),
  ],
  ['describe', (describe) => inSchema({ describe })],
  ['verify', (verify) => validate(own({ verify })())],
  ['appliesTo', (appliesTo) => validate(own({ appliesTo })())],
  ['deferred', (deferred) => validate(own({ deferred })())],
  ['constraints', (constraints) => validate(defineConstraint({ name: 'own', description: 'Own.', constraints })())],
  ['jsonSchema', (jsonSchema) => toJsonSchema(mappingWith(own({ jsonSchema })()), { type: 'T' })],
])('a promise from %s is an error that says so, and its rejection is handled', async (_name, run) => {
  const { fail, isHandled } = rejecting();
  await expect((async () => run(fail))()).rejects.toThrow(/synchronous|cannot be async|reads a promise/);
  expect(isHandled()).toBe(true);
});

test('a check may await what `prepare` gives', async () => {
  const rule = own({
    prepare: async () => ({ max: 2 }),
    check: async (text, options) => (text.length > (await options).max ? { code: 'OWN' } : undefined),
  });
  expect(brief(await validate(rule()))).toEqual(['OWN']);
});

test('a callback may await what a getter gives', async () => {
  const rule = callback({ callback: async (stock) => (await stock) > 0 });
  const validator = createValidator({ mappings: [{ T: { getters: { stock: [rule] } } }] });
  expect(brief(await validator.validate({ getStock: async () => 0 }, { type: 'T' }))).toEqual([
    'stock CALLBACK_FAILED',
  ]);
});

test('a warning goes to the console if an async `onWarning` rejects', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const { fail, isHandled } = rejecting();
  createValidator({ mappings: [mappingWith(length({ max: 2, message: '{nothing}' }))], onWarning: fail });
  expect([isHandled(), warn.mock.calls[0][0]]).toEqual([true, expect.stringContaining('Nothing fills {nothing}')]);
  warn.mockRestore();
});
