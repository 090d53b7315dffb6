// Random classes and inputs, judged by class-validator itself, by the bridge, and by the rules that the tools read.
import { bridged, violationsOf } from './support';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { buildSchema } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { classValidator } from 'graphql-verdict/class-validator';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { createValidator } from 'graphql-verdict/engine';
import { mappingOf, Validate } from 'graphql-verdict/type-graphql';
import { Arg, Field, Float, InputType, Query, registerEnumType, Resolver } from 'type-graphql';

const Size = { SMALL: 1, LARGE: 'l' };
registerEnumType(Size, { name: 'Size' });

@cv.ValidatorConstraint({ async: true })
class DiffersFromText {
  async validate(value, { object, property }) {
    return property === 'text' || value !== object.text;
  }
}

/** By decorator, the arguments before its options. */
const TEXT_RULES = [
  ['Length', 1, 2],
  ['Length', 2, 2],
  ['MinLength', 2],
  ['MaxLength', 1],
  ['Matches', /^a/gi],
  ['Matches', '^a', 'i'],
  ['IsIn', ['a', 1, null]],
  ['IsNotIn', ['', 'ab']],
  ['IsString'],
  ['IsEmail', {}],
  ['Validate', DiffersFromText],
];
const NUMBER_RULES = [['Min', 1], ['Max', 1], ['IsPositive'], ['IsNegative'], ['IsInt'], ['IsIn', [1, 'l', '0']]];
const LIST_RULES = [['ArrayMinSize', 2], ['ArrayMaxSize', 1], ['ArrayNotEmpty'], ['IsArray']];
const ANY_RULES = [
  ['IsOptional'],
  ['IsOptional'],
  ['IsDefined'],
  ['IsNotEmpty'],
  ['IsEmpty'],
  ['ValidateIf', (object) => object.number !== 1],
];

const orNull = (value) => fc.option(value, { freq: 6 });
const listOf = (value) => fc.array(orNull(value), { maxLength: 3 });
const text = fc.constantFrom('', ' ', 'a', 'Ab', 'ab', 'xyz', '😀', '❤️', 'e\u0301', 'kim@example.org');
const number = fc.constantFrom(-1, 0, 0.5, 1, 2);
const PROPERTIES = {
  text: { type: () => String, value: text, rules: [...TEXT_RULES, ['Min', 0]] },
  number: { type: () => Float, value: number, rules: [...NUMBER_RULES, ['MaxLength', 3]] },
  size: {
    type: () => Size,
    value: fc.constantFrom('SMALL', 'LARGE'),
    rules: [
      ['IsIn', [1]],
      ['IsNotIn', ['l', 'SMALL']],
      ['IsEnum', Size],
    ],
  },
  texts: { type: () => [String], value: listOf(text), rules: [...TEXT_RULES, ...LIST_RULES] },
  grid: { type: () => [[Float]], value: listOf(listOf(number)), rules: [...NUMBER_RULES, ...LIST_RULES] },
};

const groups = fc.subarray(['a', 'b']);
const rarely = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, value);
const ruleOptions = fc.record({
  each: fc.boolean(),
  groups: rarely(groups),
  always: rarely(fc.boolean()),
  validateIf: rarely(rarely(fc.constant((_object, value) => value !== 'a'))),
});
const uses = (rules) => fc.array(fc.tuple(fc.constantFrom(...rules, ...ANY_RULES), ruleOptions), { maxLength: 2 });
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries<any>(object).map(([key, one]) => [key, map(one, key)]));
const leafUses = fc.record(mapValues(PROPERTIES, ({ rules }) => uses(rules)));
const nestedUses = uses(Array(6).fill(['ValidateNested']));
const leaf = fc.record<any>(
  mapValues(PROPERTIES, ({ value }) => orNull(value)),
  { requiredKeys: [], noNullPrototype: true },
);

const SWITCHES = [
  'always',
  'strictGroups',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
  'stopAtFirstError',
];
const scenarios = fc.record({
  parent: leafUses,
  child: leafUses,
  outer: fc.record({ one: nestedUses, many: nestedUses }),
  options: fc.record<any>({
    groups: rarely(groups),
    ...Object.fromEntries(SWITCHES.map((name) => [name, rarely(fc.boolean())])),
  }),
  asked: fc.oneof(fc.constant([]), groups),
  inputs: fc.array(
    fc.record<any>(
      { one: orNull(leaf), many: orNull(listOf(listOf(leaf))), base: leaf },
      { requiredKeys: [], noNullPrototype: true },
    ),
    { minLength: 8, maxLength: 8 },
  ),
});

function classesOf({ parent, child, outer, asked }) {
  @InputType()
  class Parent {}
  @InputType()
  class Child extends Parent {}
  @InputType()
  class Outer {
    @Field(() => Child, { nullable: true }) one: unknown;
    @Field(() => [[Child]], { nullable: 'itemsAndList' }) many: unknown;
    @Field(() => Parent, { nullable: true }) @cv.ValidateNested({ always: true }) base: unknown;
    @cv.IsEmpty({ groups: ['a', 'b'] }) unset: unknown;
  }
  for (const [name, { type }] of Object.entries(PROPERTIES))
    Field(type, { nullable: Array.isArray(type()) ? 'itemsAndList' : true })(Parent.prototype, name);
  for (const [target, byProperty] of [
    [Parent, parent],
    [Child, child],
    [Outer, outer],
  ])
    for (const [name, list] of Object.entries<any>(byProperty))
      for (const [[decorator, ...args], options] of list)
        cv[decorator](...args, { ...options })(target.prototype, name);
  @Resolver()
  class Taking {
    @Query(() => Boolean)
    @Validate({ groups: asked.length > 0 ? asked : undefined })
    take(@Arg('input', () => Outer) _input: unknown) {
      return true;
    }
  }
  const convert = (type, value) => {
    if (Array.isArray(value)) return value.map((one) => convert(type, one));
    return value && Object.assign(new type(), value, value.size && { size: Size[value.size] });
  };
  const instanceOf = (input) =>
    Object.assign(
      new Outer(),
      mapValues(input, (value, key) => convert(key === 'base' ? Parent : Child, value)),
    );
  return { Outer, Taking, instanceOf };
}

/** class-validator names no index for `each`, so paths end at the last property. */
const fieldsAt = (paths: unknown[][]) =>
  [...new Set(paths.map((path) => path.join('.').replace(/(\.\d+)+$/, '')))].sort();
const pathsOf = (errors: cv.ValidationError[], path = []) =>
  errors.flatMap(({ property, constraints, children }) => [
    ...(constraints ? [[...path, property]] : []),
    ...pathsOf(children, [...path, property]),
  ]);
const refusedFields = (violations) => fieldsAt(violations.map(({ path }) => path.slice(1)));

export function testAgreement() {
  test('the bridge refuses the same fields as class-validator, and the tools never refuse more', async () => {
    const seen = { refusedFields: 0, refusedByTools: 0, accepted: 0, refusedOnlyWithAuto: 0 };
    await fc.assert(
      fc.asyncProperty(scenarios, async (scenario) => {
        const { options, asked, inputs } = scenario;
        const { Outer, Taking, instanceOf } = classesOf(scenario);
        const [explicit, auto] = [
          await bridged(Taking, { cascade: 'explicit' }, options),
          await bridged(Taking, {}, options),
        ];
        const mappings = [
          mappingOf(Outer, { rulesFrom: [classValidator(options)], cascade: 'explicit', onWarning() {} }),
        ];
        const validator = createValidator({ mappings });
        const [explicitTwin, autoTwin] = [explicit, auto].map((schema) =>
          applyValidation(buildSchema(printSchemaWithRules(schema)), {
            cascade: schema === auto ? 'auto' : 'explicit',
            callbacks: { serverOnly: () => true },
            onWarning() {},
          }),
        );
        for (const input of inputs) {
          const library = {
            ...options,
            ...(asked.length > 0 && { groups: asked }),
            stopAtFirstError: false,
            forbidUnknownValues: false,
          };
          const expected = fieldsAt(pathsOf(await cv.validate(instanceOf(input), library)));
          expect(refusedFields(await violationsOf(explicit, input))).toStrictEqual(expected);
          const standalone = await validator.validate(instanceOf(input), {
            groups: asked.length > 0 ? asked : undefined,
          });
          expect(fieldsAt(standalone.map(({ path }) => path))).toStrictEqual(expected);

          const withAuto = refusedFields(await violationsOf(auto, input));
          expect(withAuto).toEqual(expect.arrayContaining(expected));
          const byTools = refusedFields(await violationsOf(explicitTwin, input, { serverOnly: false }));
          expect(expected).toEqual(expect.arrayContaining(byTools));
          expect(withAuto).toEqual(
            expect.arrayContaining(refusedFields(await violationsOf(autoTwin, input, { serverOnly: false }))),
          );
          seen.refusedFields += expected.length;
          seen.refusedByTools += byTools.length;
          seen.accepted += Number(expected.length === 0);
          seen.refusedOnlyWithAuto += withAuto.length - expected.length;
        }
      }),
      { seed: Number(process.env.SEED ?? 14), numRuns: Number(process.env.RUNS ?? 25), endOnFailure: true },
    );
    expect(Object.entries(seen).filter(([, count]) => count < 10)).toStrictEqual([]);
  }, 300_000);

  test("each of the library's decorators keeps its verdict and its message", async () => {
    const ARGUMENTS = {
      Equals: ['a'],
      NotEquals: ['a'],
      IsIn: [['a']],
      IsNotIn: [['a']],
      IsEnum: [Size],
      IsInstance: [Date],
      Contains: ['a'],
      NotContains: ['a'],
      Matches: [/a/],
      Length: [1, 2],
      IsByteLength: [1, 2],
      MinLength: [2],
      MaxLength: [2],
      Min: [1],
      Max: [1],
      IsDivisibleBy: [2],
      MinDate: [() => new Date(5)],
      MaxDate: [new Date(5)],
      ArrayContains: [['a']],
      ArrayNotContains: [['a']],
      ArrayMinSize: [2],
      ArrayMaxSize: [0],
      IsHash: ['md5'],
      IsPassportNumber: ['DE'],
      IsPostalCode: ['DE'],
      IsIdentityCard: ['any'],
    };
    const isDecorator = /^(Is[A-Z]|Array|Min|Max|(Not)?(Equals|Contains)$|Matches$|Length$)/;
    const decorators = Object.keys(cv).filter((name) => isDecorator.test(name));
    class Everything {}
    for (const name of decorators) cv[name](...(ARGUMENTS[name] ?? []))(Everything.prototype, name);
    const validator = createValidator({ mappings: [mappingOf(Everything, { rulesFrom: [classValidator()] })] });
    const values = [
      undefined,
      null,
      '',
      'a',
      'ABC',
      '10115',
      'de',
      'kim@example.org',
      'example.org',
      '2030-01-31',
      '#fff',
      '1.2.3.4',
      'DE89370400440532013000',
      0,
      2,
      -1.5,
      true,
      [],
      ['a', 'a'],
      {},
      { a: 1 },
      new Date(0),
      new Date(9),
    ];
    expect(decorators.length).toBeGreaterThan(100);
    for (const value of values) {
      const instance = Object.assign(new Everything(), Object.fromEntries(decorators.map((name) => [name, value])));
      const expected = (await cv.validate(instance)).map(({ property, constraints }) => [
        property,
        ...Object.values(constraints),
      ]);
      const found = await validator.validate(instance);
      expect(found.map(({ propertyPath, message }) => [propertyPath, message])).toStrictEqual(expected);
    }
  });
}
