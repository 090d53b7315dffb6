import { build } from '../type-graphql/support';
import { buildASTSchema, graphql } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import * as engine from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import * as decorators from 'graphql-verdict/type-graphql';
import { Arg, Field, InputType, Int, Query, Resolver } from 'type-graphql';
import { brief } from '../support/server';

const digitsOnly = engine.defineTransform({
  name: 'digitsOnly',
  description: 'Drops all but digits.',
  appliesTo: 'string',
  options: { keep: { type: 'string', default: '' } },
  transform: (text, { keep }) => [...text].filter((one) => /\d/.test(one) || keep.includes(one)).join(''),
});
const BUILDERS = { ...engine, digitsOnly };
const DECORATORS = { ...decorators, DigitsOnly: decorators.createDecorator(digitsOnly), Range: decorators.InRange };

const options = {
  constraints: [digitsOnly],
  lookups: { taken: (keys) => keys.map((key) => key === 'kim@example.com') },
  clock: () => new Date('2031-03-30T23:30:00Z'),
  timeZone: 'Europe/Berlin',
  onWarning() {},
};

// `Item.v` has the type and the rules. `Source.v` lends its rules where a case has `lent`.
// A result is what the resolver got for `v`, or the violations.
const CASES = [
  { rules: { trim: {}, lowercase: {}, email: {} }, v: ' Ada@Example.COM\n', gets: 'ada@example.com' },
  { rules: { notTaken: { lookup: 'taken' }, lowercase: {} }, v: 'KIM@example.com', refused: ['v ALREADY_TAKEN'] },
  { rules: { trim: {}, emptyToNull: {}, length: { min: 2 } }, v: '  ', gets: null },
  { rules: { emptyToNull: {}, trim: {}, length: { min: 2 } }, v: '  ', refused: ['v TOO_SHORT'] },
  { rules: { normalize: { form: 'NFKC' }, uppercase: {} }, v: 'ﬁx', gets: 'FIX' },
  { rules: { digitsOnly: { keep: '+' }, length: { max: 4 } }, v: '+4 (9) 1', gets: '+491' },
  { rules: { trim: {} }, v: null, gets: null },
  { depth: 2, rules: { trim: {}, emptyToNull: {} }, v: [[' a', ' '], null, [null]], gets: [['a', null], null, [null]] },
  { depth: 1, rules: { trim: {}, unique: {} }, v: ['a', 'a '], refused: ['v IS_NOT_UNIQUE'] },
  {
    depth: 1,
    rules: { unique: { ignoreCase: true, ignoreNull: true, perElement: true } },
    v: ['Maß', null, 'MASS', null, 'maß'],
    refused: ['v[2] IS_NOT_UNIQUE', 'v[4] IS_NOT_UNIQUE'],
  },
  { rules: { decimal: { precision: 4, scale: 2 }, positive: {} }, v: '99.990', gets: '99.990' },
  {
    rules: { decimal: { precision: 4, scale: 2 }, range: { max: 50 } },
    v: '100',
    refused: ['v TOO_MANY_DIGITS', 'v TOO_HIGH'],
  },
  { rules: { decimal: { scale: 1 } }, v: '0.25', refused: ['v TOO_MANY_DECIMALS'] },
  { rules: { length: { min: 3, code: 'NICK_TOO_SHORT' } }, v: 'a', refused: ['v NICK_TOO_SHORT'] },
  {
    rules: { expression: { expression: 'length(value) <= parent.limit' } },
    v: 'abcd',
    refused: ['v EXPRESSION_FAILED'],
  },
  { rules: { expression: { expression: 'length(value) == args.order.limit' } }, v: 'abc', gets: 'abc' },
  { rules: { greaterThanOrEqual: { value: 'today' } }, v: '2031-03-30', refused: ['v TOO_LOW'] },
  { lent: { trim: {}, notBlank: {} }, rules: { uppercase: {} }, v: ' a', gets: 'A' },
  { lent: { notBlank: {} }, v: undefined, refused: ['v IS_BLANK'] },
  { lent: { notBlank: {}, present: {} }, partial: true, v: undefined, gets: undefined },
  { lent: { notBlank: {}, present: {} }, partial: true, v: null, refused: ['v IS_BLANK'] },
];

const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
const literal = (value) => JSON.stringify(value).replace(/"(\w+)":/g, '$1:');
const directives = (rules = {}) =>
  Object.entries(rules)
    .map(
      ([name, given]) =>
        `@${name}${literal(given)
          .replace(/^\{(.*)\}$/, '($1)')
          .replace('()', '')}`,
    )
    .join(' ');

function fromSdl({ depth = 0, rules, lent, partial = false }, isBare, mapping?) {
  const type = `${'['.repeat(depth)}String${']'.repeat(depth)}`;
  const rulesOf = lent ? `@rulesOf(type: "Source", partial: ${partial})` : '';
  const [own, borrowed, onType] = isBare ? ['', '', ''] : [directives(rules), directives(lent), rulesOf];
  const sdl = `input Source { v: ${type} ${borrowed} } input Item ${onType} { v: ${type} ${own} }
    input Order { limit: Int, items: [Item] } type Query { take(order: Order): String }`;
  const schema = buildASTSchema(withConstraints(sdl, { constraints: [digitsOnly] }));
  schema.getQueryType().getFields().take.resolve = (_source, { order }) => JSON.stringify(order.items[0]);
  return applyValidation(schema, { ...options, mappings: mapping ? [mapping] : [] });
}

const SPELLINGS = {
  directives: (one) => fromSdl(one, false),
  code(one) {
    const built = (rules = {}) => ({ v: Object.entries(rules).map(([name, given]) => BUILDERS[name](given)) });
    const rulesOf = one.lent && { type: 'Source', partial: one.partial };
    return fromSdl(one, true, {
      Source: { properties: built(one.lent) },
      Item: { rulesOf, properties: built(one.rules) },
    });
  },
  file(one) {
    const listed = (rules = {}) => ({
      v: Object.entries(rules).map(([name, given]) => ({ [capitalised(name)]: given })),
    });
    const rules_of = one.lent && { type: 'Source', partial: one.partial };
    const text = JSON.stringify({
      Source: { properties: listed(one.lent) },
      Item: { rules_of, properties: listed(one.rules) },
    });
    return fromSdl(one, true, parseMapping(text, { format: 'yaml', constraints: [digitsOnly] }));
  },
  decorators({ depth = 0, rules, lent, partial }) {
    const declare = (target, own = {}) => {
      Field(() => [String, [String], [[String]]][depth], { nullable: depth > 0 ? 'itemsAndList' : true })(
        target.prototype,
        'v',
      );
      // TypeScript applies decorators from the bottom up.
      for (const [name, given] of Object.entries(own).reverse())
        DECORATORS[capitalised(name)](given)(target.prototype, 'v');
    };
    @InputType()
    class Source {}
    @InputType()
    class Item {}
    declare(Source, lent);
    declare(Item, rules);
    if (lent) decorators.RulesOf(() => Source, { partial })(Item);
    @InputType()
    class Order {
      @Field(() => Int) limit: number;
      @Field(() => [Item]) items: Item[];
    }
    @Resolver()
    class Taking {
      @Query(() => String)
      take(@Arg('order', () => Order) order: Order) {
        return JSON.stringify(order.items[0]);
      }
    }
    return build(Taking, options);
  },
};

describe.each(Object.entries(SPELLINGS))('in %s', (_name, schemaOf) => {
  test.each(CASES)('$rules and $lent on $v', async (one) => {
    const { data, errors = [] } = await graphql({
      schema: await schemaOf(one),
      source: 'query($order: Order!) { take(order: $order) }',
      variableValues: { order: { limit: 3, items: [{ v: one.v }] } },
    });
    const refused = errors.flatMap(({ extensions, message }) =>
      extensions.violations ? brief(extensions.violations) : message,
    );
    expect(errors.length > 0 ? refused : JSON.parse(data.take).v).toEqual(
      one.refused?.map((violation) => `order.items[0].${violation}`) ?? one.gets,
    );
  });
});
