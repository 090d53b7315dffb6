import { createValidator, defineConstraint } from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import { briefly, faultsIn, symfony, violationsOf, yamlField } from './support';

const r = String.raw;
const load = (yaml, options) => parseMapping(yaml, { format: 'yaml', ...symfony, ...options });
const check = (mappings, type, value) => briefly(createValidator({ mappings }).compile({ type })(value));

describe('typeNames', () => {
  const tickets = r`
Rail\Model\Ticket:
  properties: { seat: [NotNull] }
Rail\Support\Ticket:
  group_sequence: [Ticket, Slow]
  properties:
    topic: [NotNull, Length: { min: 3, groups: [Ticket] }, Email: { groups: [Slow] }]
`;
  const apart = { '\\Rail\\Support\\Ticket': 'Complaint' };

  test("separates classes, and the class's own group follows its new name", () => {
    const mappings = [load(tickets, { typeNames: apart })];
    expect(check(mappings, 'Ticket', {})).toStrictEqual(['seat IS_NULL']);
    expect(check(mappings, 'Complaint', { topic: 'a' })).toStrictEqual(['topic TOO_SHORT']);
    expect(check(mappings, 'Complaint', { topic: 'abc' })).toStrictEqual(['topic INVALID_EMAIL']);
  });

  test('holds in extends and Valid', () => {
    const yaml = r`${tickets}Rail\Trip:
  extends: Rail\Model\Ticket
  properties: { issue: [Valid: Rail\Support\Ticket] }`;
    expect(check([load(yaml, { typeNames: apart })], 'Trip', { issue: {} })).toStrictEqual([
      'seat IS_NULL',
      'issue.topic IS_NULL',
    ]);
  });

  test('merges classes that are all listed under one name, across mappings too', () => {
    const typeNames = { 'Base\\Fare': 'Fare', 'Shop\\Fare': 'Fare' };
    const files = [r`Base\Fare: { properties: { a: [NotNull] } }`, r`Shop\Fare: { properties: { b: [NotNull] } }`];
    for (const texts of [files, [files.join('\n')]]) {
      const mappings = texts.map((text) => load(text, { typeNames }));
      expect(check(mappings, 'Fare', {})).toStrictEqual(['a IS_NULL', 'b IS_NULL']);
    }
  });

  test("refuses a new name that is an unlisted class's name", () => {
    expect(faultsIn('A\\Fare: ~\nA\\Price: ~', 'yaml', { typeNames: { 'A\\Price': 'Fare' } })).toStrictEqual([
      expect.stringContaining(r`2: A\Price and A\Fare (line 1, column 1) would both be the type Fare.`),
    ]);
  });

  test('null leaves a class out, with the constraints that only it needs', () => {
    const yaml = 'A\\Fare: ~\nB\\Fare: { constraints: [B\\Audited] }';
    expect(Object.keys(load(yaml, { typeNames: { 'B\\Fare': null } }))).toStrictEqual(['Fare']);
  });

  test('separates static callbacks', () => {
    const yaml = r`T: { constraints: [Callback: [A\Checks, run], Callback: B\Checks::run] }`;
    expect(faultsIn(yaml, 'yaml', symfony)).toStrictEqual([
      expect.stringContaining('would both be the callback Checks::run.'),
    ]);
    const { constraints } = load(yaml, { typeNames: { 'B\\Checks': 'Audit' } }).T;
    expect(constraints.map(({ options }) => options.callback)).toStrictEqual(['Checks::run', 'Audit::run']);
  });

  test.each([[['Fare']], [new Map()], [{ 'A\\Fare': '' }], [{ 'A\\Fare': 1 }]])('refuses %j', (typeNames) => {
    expect(() => load('', { typeNames })).toThrow('typeNames takes an object with a name for each class');
  });
});

describe("a project's own constraint", () => {
  const refusing = (name) =>
    defineConstraint({ name, description: '', messages: { NOT_OURS: 'No.' }, check: () => ({ code: 'NOT_OURS' }) });
  const constraintsOf = async (yaml, options) =>
    (await violationsOf(yaml, { a: 'x' }, { ...symfony, ...options })).map((one) => `${one.constraint} ${one.code}`);

  test.each([yamlField(r`Rail\Rules\Url`), `${yamlField('rail:Url')}\nnamespaces: { rail: Rail\\Rules\\ }`])(
    'is not taken for the built-in one of its name in %j',
    (yaml) => {
      expect(faultsIn(yaml, 'yaml', symfony)).toStrictEqual([
        "4: Rail\\Rules\\Url is the project's own constraint, and it is not registered. Write it with defineConstraint({ name: 'url', ... }) and pass it in `constraints`. If the built-in url will do, map the class to it in `constraintNames`.",
      ]);
    },
  );

  test('goes by its last segment without the dialect', async () => {
    expect(briefly(await violationsOf(yamlField(r`Rail\Rules\Url`), { a: 'x' }))).toStrictEqual(['a INVALID_URL']);
  });

  test('gets no unrelated built-in as a suggestion', () => {
    expect(faultsIn(yamlField(r`Rail\Rules\UICCountry`), 'yaml', symfony)).toStrictEqual([
      "4: Rail\\Rules\\UICCountry is the project's own constraint, and it is not registered. Write it with defineConstraint({ name: 'uicCountry', ... }) and pass it in `constraints`.",
    ]);
  });

  test.each([
    [r`\Symfony\Component\Validator\Constraints\Url`, {}, 'url INVALID_URL'],
    [r`Rail\UICCountry`, { constraints: [refusing('uicCountry')] }, 'uicCountry NOT_OURS'],
    [r`Rail\Url`, { constraintNames: { 'Rail\\Url': 'url' } }, 'url INVALID_URL'],
    [r`Rail\Url`, { constraints: [refusing('link')], constraintNames: { 'Rail\\Url': 'link' } }, 'link NOT_OURS'],
    ['Url', { constraints: [refusing('url')] }, 'url NOT_OURS'],
  ])('%s with %j is %s', async (rule, options, found) => {
    expect(await constraintsOf(yamlField(rule), options)).toStrictEqual([found]);
  });

  test("leaves the plain name to Symfony's constraint, wherever the class is used", async () => {
    const yaml = yamlField('Url\n      - Rail\\Url\n      - Url');
    expect(await constraintsOf(yaml, { constraints: [refusing('url')] })).toStrictEqual([
      'url INVALID_URL',
      'url NOT_OURS',
      'url INVALID_URL',
    ]);
  });

  test('has a message option for each code', async () => {
    const options = { ...symfony, constraints: [refusing('station')] };
    const found = await violationsOf(yamlField(r`Rail\Station: { notOursMessage: Unknown }`), { a: 1 }, options);
    expect(found.map(({ message }) => message)).toStrictEqual(['Unknown']);
    expect(faultsIn(yamlField(r`Rail\Station: { closedMessage: Shut, network: db }`), 'yaml', options)).toStrictEqual([
      '4: station has no violation of its own for "closedMessage" to word. Remove it, or use "notOursMessage" or "message".',
      '4: station has no option "network". Add it to `options` in its defineConstraint.',
    ]);
  });

  describe('that takes nested rules', () => {
    const options = { constraints: { type: 'constraints', required: true } };
    const perZone = defineConstraint({
      name: 'perZone',
      description: '',
      appliesTo: 'object',
      options,
      messages: {},
      check: (zones, { constraints }) => Object.entries(zones).map(([path, value]) => ({ path, value, constraints })),
    });
    const wrapped = defineConstraint({ name: 'wrapped', description: '', options, constraints: (o) => o.constraints });
    const fare = 'Collection: { price: [Positive: { groups: Sale }] }';

    test.each([
      ['PerZone', { north: { price: 1 }, south: { price: 0 } }, 'a.south.price TOO_LOW'],
      ['Wrapped', { price: 0 }, 'a.price TOO_LOW'],
    ])('%s runs them once, in their groups', (name, a, found) => {
      const yaml = yamlField(`Rail\\${name}: { groups: Sale, constraints: [${fare}] }`);
      const validator = createValidator({ mappings: [load(yaml, { constraints: [perZone, wrapped] })] });
      expect(briefly(validator.compile({ type: 'T', groups: ['Sale'] })({ a }))).toStrictEqual([found]);
      expect(validator.compile({ type: 'T' })({ a })).toStrictEqual([]);
    });
  });

  test('constraintNames must name a constraint', () => {
    expect(faultsIn(yamlField(r`Rail\Url`), 'yaml', { constraintNames: { 'Rail\\Url': 'link' } })).toStrictEqual([
      '4: `constraintNames` maps Rail\\Url to "link", but there is no such constraint. Correct the name, or pass the constraint in `constraints`.',
    ]);
  });
});
