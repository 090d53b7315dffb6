import { build, execute, taking, verdictOf } from '../type-graphql/support';
import { Field, InputType, Int } from 'type-graphql';
import { addWarnings } from 'graphql-verdict';
import { InRange, Positive, SkipInvalid } from 'graphql-verdict/type-graphql';
import { parseMapping } from 'graphql-verdict/mapping';
import { plain, symfony, yamlField } from '../mapping/support';
import { createApi, open, warningsIn } from './support';

const FILES = {
  yaml: `Row:
  properties:
    ids:
      - SkipInvalid: this.isLenient
      - Positive: { payload: { severity: warning } }
      - Range: { max: 5, severity: warning, description: Small ones are cheaper. }`,
  json: JSON.stringify({
    Row: {
      properties: {
        ids: [
          { SkipInvalid: { if: 'this.isLenient' } },
          { Positive: { payload: { severity: 'warning' } } },
          { Range: { max: 5, severity: 'warning', description: 'Small ones are cheaper.' } },
        ],
      },
    },
  }),
  xml: `<constraint-mapping><class name="Row"><property name="ids">
    <constraint name="SkipInvalid"><option name="if">this.isLenient</option></constraint>
    <constraint name="Positive"><option name="payload"><value key="severity">warning</value></option></constraint>
    <constraint name="Range"><option name="max">5</option><option name="severity">warning</option>
      <option name="description">Small ones are cheaper.</option></constraint>
  </property></class></constraint-mapping>`,
};

test.each(Object.entries(FILES))(
  'a mapping in %s warns and skips, and a payload decides nothing',
  async (format: any, text) => {
    const mapping = parseMapping(text, { format });
    const sdl = 'input Row { ids: [Int], isLenient: Boolean } type Mutation { save(row: Row): Boolean }';
    const { ask } = await open(sdl, { mappings: [mapping] });
    const save = (isLenient) => ask(`mutation { save(row: { ids: [0, 6], isLenient: ${isLenient} }) }`);
    expect([await save(true), await save(false), plain(mapping).Row.properties.ids[2].options.description]).toEqual([
      [[], ['save: row.ids[0] TOO_LOW, row.ids[1] TOO_HIGH']],
      [['save: row.ids[0] TOO_LOW'], ['save: row.ids[1] TOO_HIGH']],
      'Small ones are cheaper.',
    ]);
  },
);

test.each([
  'Url: { %s }',
  'Email: { %s }',
  'File: { maxSize: 1k, %s }',
  'Image: { maxWidth: 1, %s }',
  'Choice: { choices: [a], multiple: true, min: 1, %s }',
])("the rules that stand for Symfony's %s keep its severity", (rule) => {
  const text = yamlField(rule.replace('%s', 'severity: warning'));
  const rules = plain(parseMapping(text, { format: 'yaml', ...symfony })).T.properties.a;
  expect([...new Set(rules.map(({ options }) => options.severity))]).toEqual(['warning']);
});

test('decorators warn, skip and describe', async () => {
  @InputType()
  class Sizes {
    @Field(() => [Int])
    @SkipInvalid()
    @Positive()
    @InRange({ max: 5, severity: 'warning', description: 'Small ones are cheaper.' })
    ids: number[];
  }
  const [schema, context] = [(await build(taking(Sizes))) as any, {}];
  const result = addWarnings(await execute(schema, '{ take(input: { ids: [0, 6] }) }', context), context);
  expect([verdictOf(result), warningsIn(result)]).toEqual([[], ['take: input.ids[0] TOO_LOW, input.ids[1] TOO_HIGH']]);
  expect(schema.getType('Sizes').getFields().ids.description).toContain('Warning only: Small ones are cheaper.');
});

test.each(['trim', 'skipInvalid'])('a severity on @%s is refused with its place and its fix', (name) => {
  expect(() => createApi(`type Mutation { save(tags: [String] @${name}(severity: "warning")): Boolean }`)).toThrow(
    new RegExp(`Mutation.save\\(tags:\\).*@${name} changes what the resolver gets, so it has no severity. Remove`, 's'),
  );
});
