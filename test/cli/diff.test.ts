import fc from 'fast-check';
import { graphqlSync, Source } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { changesBetween } from '../../src/cli/diff/changes';
import { schemaOfSdl } from '../../src/cli/load/sdl';
import { readSchema } from '../../src/graphql/read-schema';

const schemaOf = ([a, b, input, selection]: string[]) =>
  schemaOfSdl(
    [
      new Source(`input I { a: Int ${a} b: Int ${b} z: Int @positive(groups: "g") }
    type Query { f(i: I ${input}): Int ${selection} }`),
    ],
    {},
  ).schema;
const changesOf = (old, next) => changesBetween(readSchema(schemaOf(old)), readSchema(schemaOf(next)));

test.each([
  ['@range(max: 3)', '@range(max: 2)', 'breaking'],
  ['@range(max: 2)', '@lessThan(value: 4)', 'safe'],
  ['@choice(choices: [1, 2])', '@choice(choices: [1])', 'breaking'],
  ['@choice(choices: [1])', '@choice(choices: [1, 2])', 'safe'],
  ['@positive(groups: "g")', '@positive', 'breaking'],
  ['@positive', '', 'safe'],
  ['@expression(expression: "value > 1")', '@expression(expression: "value > 2")', 'review'],
])('%s to %s is %s', (old, next, expected) => {
  const changes = changesOf([old, '', '', ''], [next, '', '', '']);
  expect(changes.map(({ severity, coordinate }) => [severity, coordinate])).toStrictEqual([[expected, 'I.a']]);
});

test('calls no change safe that makes a valid value invalid', () => {
  const rule = fc
    .tuple(fc.nat(3), fc.constantFrom('', 'groups: "g"'))
    .chain(([n, g]) =>
      fc.constantFrom(
        '',
        `= ${n}`,
        `@range(min: ${n} ${g})`,
        `@lessThan(value: ${n} ${g})`,
        `@notNull(allowAbsent: ${n > 1} ${g})`,
        `@choice(choices: [1, ${n}] ${g})`,
        `@range(refs: { max: "b" } ${g})`,
        `@when(expression: "this.b == 1", constraints: [{ range: { max: ${n} } }] ${g})`,
        `@atLeastOneOf(constraints: [{ range: { max: 0 } }, { range: { min: ${n} ${g} } }])`,
      ),
    );
  const slots = [
    rule,
    fc.constantFrom('', '= 1', '= 2', '@positive'),
    fc.constantFrom('', '@valid(groups: "g")', '@validate(skip: true)', '@validate(groups: "g")'),
    fc.constantFrom('', '@validate(groups: ["Default", "g"])', '@validate(sequence: ["Default", "g"])'),
  ];
  const values = [undefined, null, 0, 1, 2, 3].flatMap((a) => [undefined, 0, 1].map((b) => ({ a, b })));
  const verdicts = (parts) => {
    const schema = applyValidation(schemaOf(parts), { onWarning: () => undefined });
    return values.map(
      (i) => !graphqlSync({ schema, source: 'query ($i: I) { f(i: $i) }', variableValues: { i } }).errors,
    );
  };
  let safe = 0;
  const holds = (old, others, slot) => {
    const next = old.with(slot, others[slot]);
    if (changesOf(old, next).some(({ severity }) => severity !== 'safe')) return true;
    safe++;
    const after = verdicts(next);
    return verdicts(old).every((valid, index) => !valid || after[index]);
  };
  fc.assert(fc.property(fc.tuple(...slots), fc.tuple(...slots), fc.nat(3), holds), { seed: 8, numRuns: 250 });
  expect(safe).toBeGreaterThan(50);
}, 60_000);
