import { createValidator } from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import { briefly, faultsIn, problemsOf, symfony, violationsOf, xmlField, yamlField } from './support';

const ruleWith = (expression) => yamlField(`Expression: ${JSON.stringify(expression)}`);
const load = (text, format = 'yaml') => parseMapping(text, { format, ...symfony });

test.each([
  ['this.getTo() > this.getFrom( )', 'this.to > this.from'],
  ['not this.isOpen() or value?.hasRoof()', 'not this.open or value?.roof'],
  ['this.getOwner().getVATNumber() != this.getURL()', 'this.owner.vatNumber != this.url'],
  ['this.getStops().count() < length(this.getName())', 'this.stops.length < length(this.name)'],
  ['value != "this.getTo()" and this.isbn != this.getter', 'value != "this.getTo()" and this.isbn != this.getter'],
  ['this.isPublic() and this.getZipCode() and value.isPublic()', 'this.isPublic and this.zip_code and value.public'],
])('%s reads %s', (written, read) => {
  const { T } = load(`${ruleWith(written)}\n    isPublic: ~\n    zip_code: ~`);
  expect(T.properties.a[0].options.expression).toBe(read);
});

test('When reads getters too', async () => {
  const yaml = yamlField('When: { expression: this.isPaid(), constraints: [NotNull] }');
  expect(briefly(await violationsOf(yaml, { paid: true }, symfony))).toStrictEqual(['a IS_NULL']);
  expect(await violationsOf(yaml, { paid: false }, symfony)).toStrictEqual([]);
});

test.each([
  ['value == constant("Fare::FULL")', 'constant', "Write the constant's value, or give it a name in `values`."],
  ['this.getStops().isEmpty()', 'isEmpty', 'Write length(…) == 0.'],
  ['value.getTimestamp() > 0', 'getTimestamp', 'Compare the dates themselves.'],
])('%s is refused', (expression, name, fix) => {
  expect(faultsIn(ruleWith(expression), 'yaml', symfony)).toStrictEqual([
    `4: The expression calls ${name}(), which needs PHP. ${fix}`,
  ]);
});

test.each([
  ['value > 0 & value < 9', 'Join conditions with "and". Test bits in a callback.'],
  ['(value == 1 | value == 2)', 'Join conditions with "or". Test bits in a callback.'],
  ['(value > 1) ^ this.b', 'Join conditions with "xor". Test bits in a callback.'],
  ['this.hasRole("admin")', 'Read a property, or use a callback.'],
])('%s stops start-up with its fix', (expression, fix) => {
  const problems = problemsOf(() => createValidator({ mappings: [load(ruleWith(expression))] }));
  expect(problems.map(({ mend }) => mend)).toStrictEqual([fix]);
});

test('XML values are numbers where the expression calculates with them', () => {
  const xml = xmlField(`<constraint name="Expression">
    <option name="expression">value * rate &lt; 10 or this.zone == zone</option>
    <option name="values"><value key="rate">1.5</value><value key="zone">2</value></option>
  </constraint>`);
  expect(load(xml, 'xml').T.properties.a[0].options.values).toStrictEqual({ rate: 1.5, zone: '2' });
});
