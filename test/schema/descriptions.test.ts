import { applyValidation } from 'graphql-verdict';
import { schemaOf, serve } from '../support/server';

const SDL = `
  input Span @expression(expression: "this.from < this.to") {
    "The first day."
    from: Int @positive @notNull(groups: ["create"])
    to: Int @when(expression: "this.from > 1", constraints: { lessThan: { refs: { value: "from" } } })
    tags: [String!] @count(max: 3) @length(min: 1)
    note: String
  }
  type Query { find(span: Span, term: String @length(max: 20)): Boolean @validate(groups: ["Default", "create"]) }`;

const INTROSPECT = `{
  span: __type(name: "Span") { description inputFields { description } }
  query: __type(name: "Query") { fields { description args { description } } } }`;

async function descriptions(options) {
  const { span, query } = (await (await serve(SDL, options)).send(INTROSPECT)).data;
  return [span, ...span.inputFields, query.fields[0], ...query.fields[0].args].map(({ description }) => description);
}

test('introspection tells the rules in plain words, with their groups and conditions', async () => {
  expect(await descriptions({})).toStrictEqual([
    'Rules:\n- Must satisfy `this.from < this.to`.',
    'The first day.\n\nRules:\n- Must be greater than zero.\n- Required. Only in the group "create".',
    'Rules:\n- If `this.from > 1`: Must be less than `from`.',
    'Rules:\n- At most 3 items.\n- Each element: At least 1 character.',
    null,
    'Rules:\n- Validated in the groups "Default", "create".',
    null,
    'Rules:\n- At most 20 characters.',
  ]);
});

test('describe: false leaves the descriptions alone', async () => {
  expect(await descriptions({ describe: false })).toStrictEqual([
    null,
    'The first day.',
    null,
    null,
    null,
    null,
    null,
    null,
  ]);
});

test('applying twice describes once', () => {
  const schema = applyValidation(applyValidation(schemaOf(SDL)));
  expect(schema.getQueryType().getFields().find.args[1].description).toBe('Rules:\n- At most 20 characters.');
});
