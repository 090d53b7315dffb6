// Shapes that belong to no single constraint: they multiply errors, waiting rules or the uses of one variable.
import { inputCase } from './server.js';
import { aliases, KINDS, listOf, repeated, times } from './shapes.js';

const SHOP = `
  input Note { text: String @normalize @email }
  type Query { shop: Query, shops: [Query], price(n: Int @positive): Boolean, notes(all: [Note]): Boolean }`;

const ON_ELEMENTS = {
  lookups: '@exists(lookup: "anything")',
  'lookups in sequence':
    '@all(constraints: [{ sequentially: { constraints: [{ exists: { lookup: "anything" } }, { positive: {} }] } }])',
  'lookups as alternatives':
    '@all(constraints: [{ atLeastOneOf: { constraints: [{ notTaken: { lookup: "anything" } }, { positive: {} }] } }])',
  'loaded choices': '@choice(callback: "choices")',
  'violations beside a callback': '@negative @callback(callback: "accepts")',
  warnings: '@negative(severity: "warning")',
  'reported lookups': '@notTaken(lookup: "anything", severity: "report")',
  'skipped elements': '@skipInvalid @negative',
  'skipped elements with lookups': '@skipInvalid @notTaken(lookup: "anything")',
  callbacks: '@all(constraints: [{ callback: { callback: "accepts" } }])',
  'callbacks beyond a count': '@count(max: 50) @all(constraints: [{ callback: { callback: "accepts" } }])',
};

const shop = (name, query, variables, more) => ({
  name: `request, ${name}`,
  sdl: `${SHOP} # ${name}`,
  request: (size) => ({ query: query(size), variables: variables?.(size), context: more?.context }),
  ...more,
});

const longText = (size) => ({ text: repeated('a', size / 2) });
const underLongAlias = (size, field) => `{ ${repeated('s', size * 0.7)}: shop { ${aliases(size * 0.3, field)} } }`;

function* elementCases() {
  for (const [name, rules] of Object.entries(ON_ELEMENTS)) {
    const types = `input Input { ids: [Int] ${rules} }`;
    yield inputCase(`request, ${name} with one key`, types, (size) => ({ ids: listOf(size, () => 1) }));
    yield {
      ...inputCase(`request, ${name} under aliases`, types),
      request: (size) => ({
        query: `query($input: Input) { ${aliases(size / 4, 'take(input: $input)')} }`,
        variables: { input: { ids: times(100, () => 1) } },
      }),
    };
  }
}

export function* requestCases() {
  yield* elementCases();
  const lookup = 'ID @sequentially(constraints: [{ exists: { lookup: "anything" } }, { notBlank: {} }])';
  yield inputCase(
    'request, an import of 10,000 rows with three lookups each',
    `input Row { a: ${lookup} b: ${lookup} c: ${lookup} } input Input { rows: [Row] }`,
    (size) => ({ rows: times(size / 100, (index) => ({ a: `a${index}`, b: `b${index}`, c: `c${index}` })) }),
    { options: { limits: { maxLookupKeys: 30_000 } }, mustPass: true },
  );
  yield inputCase(
    'request, a list in `unless`',
    'input Input { team: [ID] names: [ID] @notTaken(lookup: "anything", unless: "record.id in this.team") }',
    (size) => ({ team: listOf(size * 0.95, String), names: times(size / 100, (index) => String(size / 10 - index)) }),
  );
  yield inputCase(
    'request, rows that read their parent and the arguments',
    `input Row { n: Int @expression(expression: "value < length(parent.text) and parent.tags == args.input.copy") }
     input Input { text: String tags: [ID] copy: [ID] rows: [Row] }`,
    (size) => {
      const tags = listOf(size / 4, String);
      return { text: repeated('a', size / 4), tags, copy: tags, rows: listOf(size / 4, () => ({ n: 1 })) };
    },
    { mustPass: true },
  );
  yield inputCase(
    'request, one expression on several large inputs',
    `input Input @expression(expression: "this.object not in this.objects and not (this.text contains this.part)") {
       object: JSON objects: [JSON] text: String part: String }`,
    (size) => ({
      object: KINDS.JSON.large(size / 4),
      objects: listOf(size / 4, KINDS.JSON.small),
      text: KINDS.text.rival(size / 3),
      part: KINDS.text.large(size / 6),
    }),
    { mustPass: true },
  );
  yield inputCase(
    'request, local times in a list, under a time zone',
    `input Input { taken: [String] @dateTime(format: "Y-m-d H:i")
       values: [String] @all(constraints: [{ expression: { expression: "value not in this.taken" } }]) }`,
    (size) => {
      const minute = (index) => new Date(index * 60_000).toISOString();
      return {
        taken: listOf(size / 4, (index) => minute(index).slice(0, 16).replace('T', ' ')),
        values: listOf(size / 4, (index) => minute(-1000 - index)),
      };
    },
    { options: { timeZone: 'Europe/Oslo' }, mustPass: true },
  );
  yield inputCase(
    'request, rows with one stored record',
    'input Row @stored(lookup: "anything", key: "id") { id: Int, value: String @immutable } input Input { rows: [Row] }',
    (size) => ({ rows: listOf(size, () => ({ id: 1 })) }),
  );
  yield shop(
    'a long text below a list',
    () => 'query($text: String) { shops { shops { notes(all:{text:$text}) } } }',
    longText,
  );
  yield shop('violations below a list', (size) => `{ shops { ${aliases(size / 25, 'price(n:0)')} } }`);
  yield shop('violations under a long alias', (size) => underLongAlias(size, 'price(n:0)'));
  yield shop(
    'wrong types under a long alias',
    (size) => `query($n: Int) ${underLongAlias(size, 'price(n:$n)')}`,
    () => ({ n: 'x' }),
    { hasWrongTypes: true },
  );
  yield shop(
    'violations after many lines',
    (size) => `${repeated('\n', size * 0.7)}{ ${aliases(size * 0.3, 'price(n:0)')} }`,
  );
  yield shop(
    'a long text under aliases',
    (size) => `query($text: String) { ${aliases(size / 2, 'notes(all:{text:$text})')} }`,
    longText,
  );
  yield shop(
    'a long text in every element',
    (size) => `query($text: String) { notes(all: [${repeated('{text:$text}', size / 2)}]) }`,
    longText,
  );
  yield shop(
    'a long literal in a fragment',
    (size) =>
      `{ ${aliases(size / 2, 'shop{...F}')} } fragment F on Query { notes(all:{text:"${repeated('a', size / 2)}"}) }`,
  );
  yield shop('published rules under aliases', (size) => `{ ${aliases(size, '_validationRules')} }`, undefined, {
    options: { publishRules: true },
  });
}
