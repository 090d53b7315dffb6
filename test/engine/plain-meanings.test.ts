import Ajv2020 from 'ajv/dist/2020';
import { buildASTSchema, graphql } from 'graphql';
import { DateTimeResolver } from 'graphql-scalars';
import { applyValidation, toJsonSchema, withConstraints } from 'graphql-verdict';
import { callback, createValidator, notBlank } from 'graphql-verdict/engine';
import { de } from 'graphql-verdict/locales/de';
import { parseMapping } from 'graphql-verdict/mapping';
import { brief, generate, issuesOf, load } from '../codegen/support';

function serve(field, options = {}) {
  const sdl = `scalar JSON scalar Instant input In { a: ${field} } type Query { f(in: In): Int }`;
  const schema = buildASTSchema(withConstraints(sdl));
  Object.assign(schema.getType('Instant') as object, { parseValue: DateTimeResolver.parseValue });
  applyValidation(schema, options);
  const server = async (a) => {
    const source = 'query ($in: In) { f(in: $in) }';
    const { errors = [] } = await graphql({ schema, source, variableValues: { in: { a } }, contextValue: {} });
    return errors.flatMap((error) => error.extensions.violations as any[]);
  };
  const form = (a) => issuesOf(load(generate(sdl, '', { safeScalars: ['JSON'] })).InSchema, { a });
  return { schema, server, form };
}

const messagesOf = (violations) => violations.map(({ message }) => message);

describe('a callback', () => {
  test.each([[() => null], [async () => null]])('that returns null passes, with one warning', async (isOpen) => {
    const warnings: string[] = [];
    const rules = 'Int @callback(callback: "isOpen") @callback(callback: "isOpen", deferred: true)';
    const { server } = serve(rules, {
      callbacks: { isOpen: () => isOpen() },
      onWarning: (text) => warnings.push(text),
    });
    expect([await server(1), await server(2)]).toStrictEqual([[], []]);
    expect(warnings).toStrictEqual([
      'graphql-verdict: The callback "isOpen" of In returned null, which lets the value pass. Return false to refuse it, or true or undefined to accept it.',
    ]);
  });

  test.each([
    [{ code: 'IS_BLANK' }, {}, 'Fill in this field.'],
    [{ code: 'TOO_SHORT', params: { min: 1 } }, {}, 'Use at least 1 character.'],
    [{ code: 'TOO_LOW', params: { min: 4 } }, {}, 'Must be at least 4.'],
    [{ code: 'TOO_MANY', params: { max: 2 } }, {}, 'Provide at most 2 items.'],
    [{ code: 'NO_SUCH_CHOICE' }, {}, 'Choose one of the allowed values.'],
    [{ code: 'TOO_LOW' }, {}, 'Check this value.'],
    [{ code: 'ON_STRIKE' }, {}, 'Check this value.'],
    [{ code: 'IS_BLANK', message: 'Say more.' }, {}, 'Say more.'],
    [{ code: 'IS_BLANK' }, { messages: { 'callback.IS_BLANK': 'Ours.' } }, 'Ours.'],
    [{ code: 'IS_BLANK' }, { locales: [de] }, 'Füllen Sie dieses Feld aus.'],
  ])('that returns %j, with %#, gets the message', async (finding, options, message) => {
    const constraints = [callback({ callback: () => finding })];
    const violations = await createValidator(options).validate(1, { constraints, locale: 'de' });
    expect(violations).toMatchObject([{ code: finding.code, constraint: 'callback', message }]);
  });
});

test.each([
  ['choices: ["x", "y"]', [['x'], [], ['y', 'x']], [['x'], ['y', 'z']]],
  ['choices: ["x"], match: false', [['y'], null], [['y'], ['z', 'x']]],
  ['choices: [["x", "y"]]', [['x', 'y']], [['x']]],
])('choice(%s) with multiple looks into a list of lists', async (options, passes, fails) => {
  const { schema, server, form } = serve(`[[String]] @choice(${options}, multiple: true)`);
  expect([await server(passes), form(passes)]).toStrictEqual([[], []]);
  expect([await server(fails), form(fails)].map(brief)).toStrictEqual([['in.a NO_SUCH_CHOICE'], ['a NO_SUCH_CHOICE']]);
  expect(new Ajv2020({ strict: false }).validate(toJsonSchema(schema, { type: 'In' }), { a: passes })).toBe(true);
});

test.each([
  ['@choice(choices: ["2033-01-05T09:00", "soon"])'],
  [`@expression(expression: "value in ['2033-01-05T09:00']")`],
])('%s takes a local time for its instant', async (rule) => {
  const { server } = serve(`Instant ${rule}`, { timeZone: 'Asia/Seoul' });
  expect([(await server('2033-01-05T00:00:00Z')).length, (await server('2033-01-05T09:00:00Z')).length]).toStrictEqual([
    0, 1,
  ]);
});

describe('a type rule without a type', () => {
  const words = '@type(message: "Digits, please.")';

  test.each([
    [`JSON ${words} @positive`, 'x', 1],
    [`JSON @positive ${words}`, true, 1],
    [`[[JSON]] ${words} @positive`, [[1, 'x']], [[1]]],
    [`JSON ${words} @when(expression: "true", constraints: [{ positive: {} }])`, 'x', 1],
  ])('words the wrong type in %s', async (field, fails, passes) => {
    const { server, form } = serve(field);
    expect([await server(fails), form(fails)].map(messagesOf)).toStrictEqual([
      ['Digits, please.'],
      ['Digits, please.'],
    ]);
    expect([await server(passes), form(passes)]).toStrictEqual([[], []]);
  });

  test('needs a message or a code', () =>
    expect(() => serve('JSON @type @positive')).toThrow('needs the option "type"'));
});

test.each([[{ groupSequence: ['crm.v1.Lead', 'late'] }], [{ groupProvider: () => ['late'] }]])(
  'a type with dots in its name chooses its groups by %p',
  async (choice) => {
    const mappings = [{ 'crm.v1.Lead': { properties: { name: [notBlank({ groups: 'late' })] }, ...choice } }];
    expect(brief(await createValidator({ mappings }).validate({}, { type: 'crm.v1.Lead' }))).toStrictEqual([
      'name IS_BLANK',
    ]);
  },
);

test("of a repeated XML option, Symfony's dialect takes the last, and ours takes neither", async () => {
  const xml = `<constraint-mapping><class name="Tag"><property name="label"><constraint name="Length">
    <option name="max">9</option><option name="max">2</option></constraint></property></class></constraint-mapping>`;
  const validator = createValidator({ mappings: [parseMapping(xml, { format: 'xml', dialect: 'symfony' })] });
  expect(brief(await validator.validate({ label: 'abc' }, { type: 'Tag' }))).toStrictEqual(['label TOO_LONG']);
  expect(() => parseMapping(xml, { format: 'xml' })).toThrow('"max" is already on line 2.');
});
