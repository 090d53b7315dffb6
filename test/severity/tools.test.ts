import { applyValidation, toJsonSchema, withConstraints } from 'graphql-verdict';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { printPublishedSdl } from '../../src/graphql/publish/published-sdl';
import { explainReport } from '../../src/tools/cli/commands/explain';
import { changesOf, readingOf, schemaOf } from '../cli/diff-support';
import { generate } from '../codegen/support';

const sdlOf = (field, onOperation = '') =>
  `input I { a: ${field} b: Int @positive } type Query { f(i: I): Int ${onOperation} }`;
const lineOfA = (sdl) => / a: (.*)/.exec(sdl)?.[1];
const published = (sdl) => printPublishedSdl(readingOf(sdl).schema, readingOf(sdl));
const jsonSchemaOf = (field) => (toJsonSchema(schemaOf(sdlOf(field)), { type: 'I' }) as any).properties.a;

function descriptionOf(field) {
  const options = { callbacks: { own: () => true }, onValidated() {} };
  const schema: any = applyValidation(makeExecutableSchema({ typeDefs: withConstraints(sdlOf(field)) }), options);
  return schema.getType('I').getFields().a.description;
}

test.each([
  '@range(max: 5, severity: "report")',
  '@callback(callback: "own", severity: "report")',
  '@when(expression: "this.b == 1", constraints: [{ notNull: { severity: "report" } }])',
  '@sequentially(constraints: [{ positive: {} }], severity: "report")',
])('no client sees %s', (rule) => {
  const seen = (field) => [
    descriptionOf(field),
    published(sdlOf(field)),
    jsonSchemaOf(field),
    generate(sdlOf(field), 'query F($i: I) { f(i: $i) }'),
  ];
  expect(seen(`Int ${rule}`)).toEqual(seen('Int'));
  expect(lineOfA(printSchemaWithRules(schemaOf(sdlOf(`Int ${rule}`))))).toContain('severity: "report"');
});

test('published rules can be read although only a report is in a chosen group', () => {
  const sdl = published(sdlOf('Int @positive(groups: "g", severity: "report")', '@validate(groups: ["Default", "g"])'));
  expect([lineOfA(sdl), generate(sdl)]).toEqual(['Int', expect.stringContaining('ISchema')]);
});

test.each(
  [
    ['Int @positive(severity: "warning", description: "Above zero.")'],
    ['Int @sequentially(constraints: [{positive: {}}], severity: "warning")'],
    ['Int @sequentially(constraints: [{positive: {severity: "warning", description: "Above zero."}}, {notNull: {}}])'],
    ['[Int] @skipInvalid(if: "this.b == 1")'],
    ['[[Int]] @all(constraints: [{skipInvalid: {}}])'],
    ['[Int] @skipInvalid(if: "context.isLenient")', '[Int] @skipInvalid(if: "context.serverOnly")'],
    [
      'Int @callback(callback: "own", severity: "warning", description: "In stock.")',
      'Int @callback(callback: "serverOnly", severity: "warning", description: "In stock.")',
    ],
    [
      'Int @when(expression: "context.a", constraints: [{positive: {severity: "warning"}}, {notNull: {}}])',
      'Int @when(expression: "context.serverOnly", constraints: [{callback: {callback: "serverOnly", severity: "warning"}}, {callback: {callback: "serverOnly"}}])',
    ],
  ].map(([field, forClients = field]) => [field, forClients]),
)('prints and publishes %s', (field, forClients) => {
  const sdl = sdlOf(field);
  expect([printSchemaWithRules(schemaOf(sdl)), published(sdl)].map(lineOfA)).toEqual([field, forClients]);
});

test.each([
  ['Int @callback(callback: "own", description: "In stock.")', 'In stock.', 'In stock.'],
  ['Int @positive(severity: "warning", description: "Above zero.")', 'Warning only: Above zero.', undefined],
  [
    'Int @sequentially(constraints: [{ positive: { description: "One." } }, { notNull: { description: "Two." } }], severity: "warning")',
    'Warning only: One. Two.',
    undefined,
  ],
  [
    'Int @sequentially(constraints: [{ positive: {} }, { notNull: {} }], description: "A count.")',
    'A count.',
    'A count.',
  ],
  ['[Int] @skipInvalid', ...Array(2).fill('Invalid elements are left out, with a warning.')],
])('describes %s', (field, inIntrospection, inJsonSchema) => {
  expect([descriptionOf(field), jsonSchemaOf(field).description]).toEqual([
    `Rules:\n- ${inIntrospection}`,
    inJsonSchema,
  ]);
});

test.each([
  ['[Int] @positive(severity: "warning") @count(max: 2, severity: "warning")', '[Int]'],
  [
    '[Int] @skipInvalid(if: "this.b == 1") @positive @unique(perElement: true) @count(min: 1, max: 2)',
    '[Int] @count(min: 1, max: 2)',
  ],
  [
    '[Int] @skipInvalid @sequentially(constraints: [{ positive: {} }, { count: { min: 1, max: 2 } }])',
    '[Int] @count(min: 1)',
  ],
  [
    '[[Int]] @all(constraints: [{ skipInvalid: {} }, { count: { min: 1 } }]) @positive',
    '[[Int]] @all(constraints: [{ count: { min: 1 } }])',
  ],
])('JSON Schema asks of %s what it asks of %s', (field, alike) => {
  expect({ ...jsonSchemaOf(field), description: '' }).toEqual({ ...jsonSchemaOf(alike), description: '' });
});

test('explain shows each severity, and what is skipped', () => {
  const reading = readingOf(
    sdlOf('[Int] @skipInvalid @positive @count(max: 1, severity: "warning") @unique(severity: "report")'),
  );
  const { passes }: any = explainReport(reading, 'I.a', undefined).json;
  expect(
    passes[0].fields[0].rules.map(({ constraint, severity, description }) => [
      constraint,
      severity,
      /^\w+ only/.exec(description)?.[0],
    ]),
  ).toEqual([
    ['positive', undefined, undefined],
    ['count', 'warning', 'Warning only'],
    ['unique', 'report', 'Report only'],
    ['skipInvalid', undefined, undefined],
  ]);
});

const [WARNING, REPORT] = ['warning', 'report'].map((severity) => `@unique(severity: "${severity}")`);
const skipIf = (condition) => `@skipInvalid(if: "${condition}")`;

test.each([
  ['', WARNING, 'safe', 'is new'],
  ['', REPORT, 'safe', 'is new'],
  [REPORT, WARNING, 'safe', 'was a report'],
  [WARNING, '', 'safe', 'was removed'],
  [WARNING, '@unique', 'breaking', 'is an error now'],
  [REPORT, '@unique', 'breaking', 'is an error now'],
  ['@unique', WARNING, 'safe', 'is no longer an error'],
  ['', '@skipInvalid', 'safe', 'are skipped'],
  ['@skipInvalid', '', 'breaking', 'now refuses'],
  ['@skipInvalid', skipIf('this.b > 1'), 'breaking', 'may now refuse'],
  [skipIf('this.b > 1'), skipIf('this.b > 1 && this.b < 5'), 'breaking', 'may now refuse'],
  [skipIf('this.b > 1'), skipIf('this.b < 0 || this.b > 1'), 'safe', 'are skipped'],
])('diff from "%s" to "%s" is %s', (old, next, severity, words) => {
  const changes = changesOf(sdlOf(`[Int] @positive ${old}`), sdlOf(`[Int] @positive ${next}`));
  expect(changes).toMatchObject([{ severity, coordinate: 'I.a', message: expect.stringContaining(words) }]);
});

test('diff says what changes when skipping moves between inner lists and their elements', () => {
  const [lists, cells] = ['@skipInvalid', '@all(constraints: [{ skipInvalid: {} }])'].map((rule) =>
    sdlOf(`[[Int]] @positive ${rule}`),
  );
  const breaking = (old, next) =>
    changesOf(old, next).flatMap(({ severity, message }) => (severity === 'breaking' ? message : []));
  expect([breaking(lists, cells), breaking(cells, lists)]).toEqual([
    ['An inner list that breaks a rule on the list as a whole now refuses the call, where it was skipped.'],
    ['An invalid element now takes its whole list with it, where it alone was skipped.'],
  ]);
});

test('diff sees no change in a description', () => {
  const [old, next] = ['', 'description: "Mine."'].map((own) =>
    sdlOf(`Int @range(max: 1 ${own}) @atLeastOneOf(constraints: [{ positive: { ${own} } }, { isNull: {} }] ${own})`),
  );
  expect(changesOf(old, next)).toEqual([]);
});
