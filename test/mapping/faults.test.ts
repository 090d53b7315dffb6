import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { createValidator } from 'graphql-verdict/engine';
import { loadMapping, mappingFromData, parseMapping } from 'graphql-verdict/mapping';
import { faultsIn, problemsOf, xmlField, yamlField } from './support';

const TOO_DEEP = 'It is nested more than 100 levels deep. Flatten it, or name a part with a compound constraint.';
const STRICT = 'Write strict JSON: double quotes, no comments and no trailing commas.';

test('one error lists every fault with its file and line', () => {
  const yaml = `User:
  propertys: {}
  properties:
    name:
      - NotBlnk: ~
      - Length:
          mni: 3
          max: ten
    name: []
    age:
      - GreaterThan: ~
      - 5`;
  expect(() => parseMapping(yaml, { format: 'yaml', file: 'rules.yaml' })).toThrow(
    new Error(`graphql-verdict found 7 faulty declarations:
- User (rules.yaml:2:3): A type has no key "propertys". Did you mean "properties"?
- User.name (rules.yaml:5:9): There is no constraint "NotBlnk". Did you mean "NotBlank"?
- User.name (rules.yaml:7:11): length has no option "mni". Did you mean "min"?
- User.name (rules.yaml:8:11): The option "max" of length cannot be "ten". Give a whole number of at least 0.
- file (rules.yaml:9:5): "name" is already on line 4. Merge the two.
- User.age (rules.yaml:11:9): greaterThan needs the option "value". Give a number, a string or a date.
- User.age (rules.yaml:12:9): Expected a constraint, but got 5. Write it like NotBlank: ~ or Length: { min: 3 }.`),
  );
});

test.each([
  [
    'A\\User: ~\nB\\User: ~',
    '2: B\\User and A\\User (line 1, column 1) would both be the type User. Give one another name in the option `typeNames`. To merge them, list both there under one name.',
  ],
  ['T:\n\tproperties: ~', '2: Tabs are not allowed as indentation. Indent with spaces.'],
  ['\n```yaml\nT: ~\n```', '2: It starts with a Markdown code fence. Remove the ``` lines.'],
  ['T: ~\n---\nU: ~', '2: It holds several YAML documents. Give each its own file.'],
  ['- T', '1: Expected rules by type name, but got ["T"]. Write it like User: { properties: ... }.'],
  ['T: &t\n  properties: *t', '2: The alias *t contains itself. Remove it.'],
  ['T: *t', '1: The alias *t has no anchor. Put &t above it.'],
  [
    'T:\n  group_sequence: [T]\n  group_sequence_provider: true',
    '3: The type has a group sequence or a provider already. Keep one of them.',
  ],
  [yamlField('EqualTo: !php/const A::B'), '4: Unresolved tag: !php/const. Write the value itself, or quote it.'],
  [
    yamlField('Length:\n        min: 3'),
    '5: There is no constraint "min". If it is an option, nest it under its constraint.',
  ],
  [yamlField('Range: 3'), '4: Expected the options of range by name, but got 3. Write it like Range: { min: ... }.'],
  [yamlField('Length: six'), '4: The option "exactly" of length cannot be "six". Give a whole number of at least 0.'],
  [yamlField('app:Email'), '4: There is no namespace prefix "app". Declare it, or leave it out.'],
  [
    yamlField('EqualTo: { value: 1, propertyPath: b }'),
    '4: equalTo has both "propertyPath" and "value". Keep one of them.',
  ],
  [
    yamlField('Regex: /^a/i'),
    "4: The delimited pattern /^a/i is Symfony's spelling. Load the file with dialect: 'symfony', or leave out the delimiters.",
  ],
])('YAML %j', (text, fault) => expect(faultsIn(text, 'yaml')).toStrictEqual([fault]));

test.each([
  ['{\n"T": {},\n}', `3: Expected a key, but found "}". ${STRICT}`],
  ["{\n'T': {}}", `2: Expected a key, but found "'". ${STRICT}`],
  ['{} // none', `1: Expected the end of the text, but found "/". ${STRICT}`],
  ['{"T": 01}', `1: Expected "," or "}", but found "1". ${STRICT}`],
  ['', '1: The file is empty. Restore its content, or delete it.'],
  [
    '{\n"App\\User": {}}',
    '2: The string has an unknown escape or a control character. Write a backslash as \\\\ and a tab as \\t.',
  ],
  ['{"T": {},\n"T": {}}', '2: "T" is already on line 1. Merge the two.'],
])('JSON %j', (text, fault) => expect(faultsIn(text, 'json')).toStrictEqual([fault]));

test.each([
  ['<mapping/>', '1: The root element is <mapping>. Use <constraint-mapping>.'],
  [xmlField('<!-- 😀😀😀😀 -->\n<a></b>'), '3: Missing end tag for element a. Correct the XML.'],
  [xmlField('<constrant name="Email"/>'), '2: <property> cannot hold <constrant>. Did you mean "constraint"?'],
  [xmlField('<constraint/>'), '2: <constraint> needs the attribute "name". Add it.'],
  [xmlField('<constraint name="Email" mode="strict"/>'), '2: <constraint> has no attribute "mode". Use one of: name.'],
  [
    xmlField('<constraint name="Choice">a<value>b</value></constraint>'),
    '2: <constraint> has stray text. Remove it, or put it into an element.',
  ],
  [
    xmlField('<constraint name="Choice"><value>b</value><option name="min">1</option></constraint>'),
    '2: <constraint> mixes <value> and <option>. Use one kind.',
  ],
  [
    xmlField('<constraint name="Count"><option name="min">1</option>\n<option name="min">2</option></constraint>'),
    '3: "min" is already on line 2. Merge the two.',
  ],
  [xmlField('<constraint name="Contains">&e;</constraint>'), "2: Named entity isn't defined: &e;. Correct the XML."],
  [
    `<!-- a -->\n<!DOCTYPE a [<!ENTITY e SYSTEM "shop.xml">]>${xmlField('&e;')}`,
    '2: A mapping cannot have a DOCTYPE. Remove it, and write out its entities.',
  ],
])('XML %j', (text, fault) => expect(faultsIn(text, 'xml')).toStrictEqual([fault]));

test('classes that collide in separate mappings are refused at start-up', () => {
  const validatorOf = (...names) =>
    createValidator({ mappings: names.map((name) => mappingFromData({ [name]: null })) });
  expect(problemsOf(() => validatorOf('A\\User', '\\A\\User', 'User'))).toStrictEqual([]);
  expect(problemsOf(() => validatorOf('A\\User', 'B\\User')).map(({ cause }) => cause)).toStrictEqual([
    'B\\User and A\\User would both be the type User.',
  ]);
});

test('aliases that multiply are refused', () => {
  const levels = Array.from({ length: 20 }, (_, level) => `&a${level + 1} [${`*a${level},`.repeat(10)}]`);
  expect(faultsIn(`T: [&a0 ha, ${levels.join(', ')}]`, 'yaml')).toStrictEqual([
    '1: Its aliases expand to more than 100000 values. Share rules through `extends` or a compound constraint.',
  ]);
});

test.each([
  ['yaml', '[', ']'],
  ['yaml', '- ', ''],
  ['json', '[', ']'],
  ['yaml', '? ', ''],
  ['yaml', '[a: ', ']'],
  ['xml', '<a>', '</a>'],
  ['xml', '<a b="/>"><!-- </a> -->', '</a>'],
])('deep nesting in %s with %j is refused', (format, open, close) => {
  for (const depth of [200, 20_000])
    expect(faultsIn(open.repeat(depth) + close.repeat(depth), format)).toStrictEqual([`1: ${TOO_DEEP}`]);
});

test('data that contains itself is refused', () => {
  const data = {};
  data.T = data;
  expect(() => mappingFromData(data)).toThrow(TOO_DEEP);
});

test.each([
  [Buffer.from('T: ~\r\n# é\r\n', 'latin1'), '2: The text is not valid UTF-8. Save the file as UTF-8.'],
  [
    Buffer.from([0xff, 0xfe, 0, 0, 0x54, 0, 0, 0]),
    'undefined: The encoding UTF-32 is not supported. Save the file as UTF-8.',
  ],
])('bytes that would need a guess are refused', (bytes, fault) =>
  expect(faultsIn(bytes, 'yaml')).toStrictEqual([fault]),
);

test('a wrong argument is a TypeError', () => {
  expect(() => parseMapping('', { format: 'yml' })).toThrow('parseMapping has no format "yml".');
  expect(() => parseMapping('', { format: 'yaml', dialect: 'php' })).toThrow('There is no dialect "php".');
  expect(() => parseMapping({}, { format: 'json' })).toThrow('use mappingFromData');
});

describe('a folder', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'mapping-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  function write(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  }

  const faults = (path) =>
    problemsOf(() => loadMapping(path)).map(({ source, cause }) => [relative(folder, source.file), cause]);

  test('merges its mapping files, each once', () => {
    write({
      'a.YML': yamlField('NotBlank'),
      'deep/b.xml': xmlField('<constraint name="Email"/>'),
      'c.md': '[',
      '.d.yaml': '[',
    });
    const rules = loadMapping([folder, join(folder, 'a.YML')]).T.properties.a;
    expect(rules.map(({ definition }) => definition.name)).toStrictEqual(['notBlank', 'email']);
  });

  test('reports the faults of all files, and collisions between them', () => {
    write({ 'a.yaml': 'A\\User: ~', 'b.json': '{', 'c.yaml': 'B\\User: ~' });
    expect(faults(folder)).toStrictEqual([
      ['b.json', 'Expected a key, but found the end of the text.'],
      ['c.yaml', `B\\User and A\\User (${join(folder, 'a.yaml')}:1:1) would both be the type User.`],
    ]);
  });

  test('refuses paths that give no mapping', () => {
    write({ 'a.txt': '' });
    expect(faults([folder, join(folder, 'none.yaml'), join(folder, 'a.txt')])).toStrictEqual([
      ['', 'The folder has no file that ends in .yaml, .yml, .json, .xml.'],
      ['none.yaml', 'There is no such file or folder.'],
      ['a.txt', 'Its extension does not tell its format.'],
    ]);
  });
});
