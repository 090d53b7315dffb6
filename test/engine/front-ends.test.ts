import 'reflect-metadata';
import { graphql, GraphQLScalarType } from 'graphql';
import { applyValidation, defineConstraint } from 'graphql-verdict';
import * as builders from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import * as decorators from 'graphql-verdict/type-graphql';
import * as tg from 'type-graphql';
import { stringify } from 'yaml';
import { brief, schemaOf } from '../support/server';

const even = defineConstraint({
  name: 'even',
  description: 'An even number.',
  appliesTo: 'integer',
  messages: { ODD: 'Use an even number.' },
  check: (value) => (value % 2 === 0 ? undefined : { code: 'ODD' }),
});
const constraints = [even];
const functions = {
  lookups: { name: (keys) => keys.map((key) => (key === 'kim' ? {} : null)) },
  providers: { byKind: ({ kind }) => ['Default', kind] },
};

/** Each case is an input type `In`, whose fields are `[type, ...rules]`. A rule is written `{ name: options }`. */
const CASES = [
  {
    name: 'plain rules, in order',
    fields: {
      a: ['String', { length: { min: 3, message: 'Need {min}.' } }, { email: {} }],
      b: ['Int', { range: { min: 1, max: 5 } }, { even: {} }],
    },
    value: { a: 'x', b: 7 },
    expected: ['a TOO_SHORT', 'a INVALID_EMAIL', 'b NOT_IN_RANGE', 'b ODD'],
  },
  {
    name: 'references',
    fields: {
      text: ['String', { length: { refs: { min: 'min', max: 'max' } } }],
      min: ['Int', { lessThanOrEqual: { refs: { value: 'max' } } }],
      max: ['Int'],
    },
    value: { text: 'abcd', min: 1, max: 3 },
    expected: ['text TOO_LONG'],
  },
  {
    name: 'conditions',
    own: [{ expression: { expression: 'this.a < limit', values: { limit: 3 }, at: 'a' } }],
    fields: {
      a: ['Int'],
      b: [
        'Int',
        { when: { expression: 'this.a == 1', constraints: [{ positive: {} }], otherwise: [{ notNull: {} }] } },
      ],
    },
    value: { a: 5 },
    expected: ['a EXPRESSION_FAILED', 'b IS_NULL'],
  },
  {
    name: 'free-form JSON',
    fields: {
      kind: ['String'],
      a: [
        'JSON',
        {
          collection: {
            fields: {
              x: [{ all: { constraints: [{ positive: {} }] } }],
              y: [{ optional: { constraints: [{ url: {} }] } }],
              z: [{ notNull: {} }],
            },
          },
        },
      ],
      b: [
        'JSON',
        {
          switchOn: {
            field: 'kind',
            cases: { one: [{ atLeastOneOf: { constraints: [{ email: {} }, { positive: {} }] } }] },
          },
        },
      ],
    },
    value: { kind: 'one', a: { x: [1, 'two', 0], w: 1 }, b: -1 },
    expected: ['a.x[1] INVALID_TYPE', 'a.x[2] TOO_LOW', 'a.z MISSING_FIELD', 'a.w NO_SUCH_FIELD', 'b AT_LEAST_ONE_OF'],
  },
  {
    name: 'a chain and a lookup',
    fields: {
      a: ['String', { sequentially: { constraints: [{ notBlank: {} }, { length: { min: 2 } }] } }],
      b: ['String', { notTaken: { lookup: 'name' } }],
    },
    value: { a: '', b: 'kim' },
    expected: ['a IS_BLANK', 'b ALREADY_TAKEN'],
  },
  {
    name: 'a sequence',
    steps: ['In', 'second', 'third'],
    fields: {
      a: ['Int', { positive: {} }, { even: { groups: ['third'] } }, { lessThan: { value: 2, groups: ['second'] } }],
    },
    value: { a: 3 },
    expected: ['a TOO_HIGH'],
  },
  {
    name: 'a provider',
    provider: 'byKind',
    fields: {
      kind: ['String'],
      a: ['Int', { notNull: { groups: ['firm'] } }],
      b: ['Int', { notNull: { groups: ['person'] } }],
    },
    value: { kind: 'person' },
    expected: ['b IS_NULL'],
  },
];

const capital = (name) => name[0].toUpperCase() + name.slice(1);
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** Spells a rule and the rules inside it with `spell(name, options)`. */
function spelt(rule, spell, spellInner = spell) {
  const [[name, options]] = Object.entries(rule);
  const list = (rules) => rules.map((inner) => spelt(inner, spellInner));
  const nested = (value, key) =>
    ['constraints', 'otherwise'].includes(key)
      ? list(value)
      : ['fields', 'cases'].includes(key)
        ? mapValues(value, list)
        : value;
  return spell(name, mapValues(options, nested));
}

const built = (name, options) => ({ ...builders, even })[name](options);
const literal = (value) => JSON.stringify(value).replace(/"(\w+)":/g, '$1:');

async function throughSchema(schema, value) {
  const { errors } = await graphql({ schema, source: 'query ($in: In) { f(in: $in) }', variableValues: { in: value } });
  const [{ extensions }] = errors;
  return extensions.violations.map((one) => ({
    ...one,
    path: one.path.slice(1),
    propertyPath: one.propertyPath.slice('in.'.length),
  }));
}

function directives({ own = [], fields, steps, provider, value }) {
  const print = (rules) =>
    rules
      .map((rule) =>
        Object.entries(rule).map(([name, options]) => `@${name}(${literal(options).slice(1, -1)})`.replace('()', '')),
      )
      .join(' ');
  const head = `${print(own)} ${steps ? `@groupSequence(steps: ${literal(steps)})` : ''} ${provider ? `@groupProvider(name: "${provider}")` : ''}`;
  const body = Object.entries(fields).map(([name, [type, ...rules]]) => `${name}: ${type} ${print(rules)}`);
  const schema = schemaOf(`scalar JSON input In ${head} { ${body.join('\n')} } type Query { f(in: In): Int }`, {
    constraints,
  });
  return throughSchema(applyValidation(schema, functions), value);
}

async function decorated({ own = [], fields, steps, provider, value }) {
  const types = { String, Int: tg.Int, JSON: new GraphQLScalarType({ name: 'JSON' }) };
  const decoratorOf = (name, options) =>
    ({ ...decorators, Range: decorators.InRange, Even: decorators.createDecorator(even) })[capital(name)](options);
  const all = (rules) => rules.map((rule) => spelt(rule, decoratorOf, built));
  tg.getMetadataStorage().clear();
  class In {}
  for (const [name, [type, ...rules]] of Object.entries(fields))
    Reflect.decorate([tg.Field(() => types[type], { nullable: true }), ...all(rules)], In.prototype, name);
  Reflect.decorate(
    [
      tg.InputType(),
      ...all(own),
      ...(steps ? [decorators.GroupSequence(steps)] : []),
      ...(provider ? [decorators.GroupProvider(provider)] : []),
    ],
    In,
  );
  class Api {
    @tg.Query(() => tg.Int, { nullable: true })
    f(@tg.Arg('in', () => In, { nullable: true }) _input: In) {
      return 1;
    }
  }
  return throughSchema(await decorators.buildValidatedSchema({ resolvers: [Api], ...functions }), value);
}

const standalone = (mapping, value) =>
  builders.createValidator({ mappings: [mapping], ...functions }).validate(value, { type: 'In' });

function code({ own = [], fields, steps, provider, value }) {
  const all = (rules) => rules.map((rule) => spelt(rule, built));
  return standalone(
    {
      In: {
        constraints: all(own),
        properties: mapValues(fields, ([, ...rules]) => all(rules)),
        groupSequence: steps,
        groupProvider: provider,
      },
    },
    value,
  );
}

const inFile =
  (format, print) =>
  ({ own = [], fields, steps, provider, value }) => {
    const all = (rules) => rules.map((rule) => spelt(rule, (name, options) => ({ [capital(name)]: options })));
    const data = {
      In: {
        constraints: all(own),
        properties: mapValues(fields, ([, ...rules]) => all(rules)),
        group_sequence: steps,
        group_sequence_provider: provider,
      },
    };
    return standalone(parseMapping(print(data), { format, constraints }), value);
  };

const FRONT_ENDS = {
  directives,
  decorators: decorated,
  YAML: inFile('yaml', stringify),
  JSON: inFile('json', JSON.stringify),
};

describe.each(CASES)('$name', (one) => {
  test('in code', async () => {
    expect(brief(await code(one))).toStrictEqual(one.expected);
  });

  test.each(Object.entries(FRONT_ENDS))('%s give the same violations', async (_name, through) => {
    expect(await through(one)).toStrictEqual(await code(one));
  });
});
