import { makeExecutableSchema } from '@graphql-tools/schema';
import fc from 'fast-check';
import { constraintTypeDefs } from 'graphql-verdict';
import { apollo } from './support/transports';

const SDL = `
  input Line { sku: String! @length(min: 2, max: 4), quantity: Int = 1 @range(min: 1, max: 9) }
  input Order { note: String @notBlank, lines: [Line!]! @count(min: 1), codes: [String] @regex(pattern: "^[a-m]*$") }
  type Query { order(input: Order!): Boolean }
`;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(' ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, entry]) => `${key}: ${literal(entry)}`)}}`;
}

function spellings(input: any): [string, object?][] {
  const { lines, ...rest } = input;
  return [
    ['query ($v: Order!) { order(input: $v) }', { v: input }],
    [`{ order(input: ${literal(input)}) }`],
    [`query ($v: Order! = ${literal(input)}) { order(input: $v) }`],
    ['query ($other: Order!) { alias: order(input: $other) }', { other: input }],
    ['query ($v: Order!) { ...F } fragment F on Query { ... on Query { order(input: $v) } }', { v: input }],
    [`query ($l: [Line!]!) { order(input: {lines: $l ${literal(rest).slice(1)}) }`, { l: lines }],
  ];
}

function orders(spoil: (valid: fc.Arbitrary<unknown>) => fc.Arbitrary<unknown>) {
  const text = spoil(fc.string({ maxLength: 5 }));
  const listOrOne = (element: fc.Arbitrary<unknown>) => fc.oneof(fc.array(element, { maxLength: 3 }), element);
  const quantity = spoil(fc.option(fc.integer({ min: -1, max: 11 })));
  const line = spoil(fc.record({ sku: text, quantity }, { requiredKeys: ['sku'] }));
  return fc.record(
    { note: fc.option(text), lines: listOrOne(line), codes: listOrOne(text) },
    { requiredKeys: ['lines'] },
  );
}

const junk = fc.constantFrom(null, true, 1.5, 2 ** 40, 'text', {}, { extra: 1 }, [[1]]);

test.each([
  ['rules', orders((valid) => valid), ['TOO_SHORT', 'TOO_FEW']],
  [
    'coercion',
    orders((valid) => fc.oneof({ arbitrary: valid, weight: 3 }, junk)),
    ['INVALID_TYPE', 'MISSING_FIELD', 'NO_SUCH_FIELD'],
  ],
])(
  'variables, literals, defaults, aliases and fragments get the same violations of %s',
  async (_name, inputs, someCodes) => {
    const { send } = await apollo(makeExecutableSchema({ typeDefs: [constraintTypeDefs, SDL] }));
    const seen = new Set<string>();
    const property = fc.asyncProperty(inputs, async (input) => {
      const answers = await Promise.all(spellings(input).map((request) => send(...request)));
      const found = answers.map(({ status, errors = [] }) => [status, errors.map(({ extensions }) => extensions)]);
      expect(found).toEqual(found.map(() => found[0]));
      for (const { code } of answers[0].errors?.[0].extensions.violations ?? []) seen.add(code);
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
    expect([...seen]).toEqual(expect.arrayContaining([...someCodes]));
    expect(seen).not.toContain('INVALID');
  },
  60_000,
);
