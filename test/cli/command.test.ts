import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { run } from '../../src/tools/cli/run';

const folder = mkdtempSync(join(tmpdir(), 'verdict-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function command(...args) {
  return spawnSync(process.execPath, ['-r', '@swc-node/register', 'src/tools/cli/main.ts', ...args], {
    encoding: 'utf8',
  });
}

test('check locates every fault in a UTF-16 file, through a glob', async () => {
  const sdl = '\ufeffinput A @key(fields: "a") {\r\n  a: String @lenght(min: 1)\r\n  b: Int @constraint(mni: 1)\r\n}';
  const file = write('faulty.gql', Buffer.from(sdl, 'utf16le'));
  const { status, out } = await run(['check', join(folder, '**/*.gql')], false);
  expect([status, ...out.split('\n').filter((line) => line.startsWith(file))]).toStrictEqual([
    1,
    `${file}:2:13 A.a: There is no directive @lenght. Did you mean "@length"?`,
    `${file}:3:10 A.b: @constraint has no option "mni". Did you mean "min"?`,
  ]);
});

test('explain ends at a cycle', async () => {
  const file = write('cycle.graphql', 'input N { a: Int @positive n: N } extend type Query { f(n: N): Int }');
  const { out } = await run(['explain', 'Query.f', file], false);
  expect(out.split('\n').map((line) => line.trim())).toStrictEqual([
    'Query.f',
    'In the group "Default":',
    'Query.f(n:) N',
    'In the group "Default":',
    'N.a Int',
    `positive: Must be greater than zero. [Default] ${file}:1:18`,
    'N.n N',
    'N, as above',
    '',
  ]);
});

const explained = async (sdl, ...args) => {
  const { out } = await run(['explain', ...args, write('explained.graphql', sdl)], false);
  return out
    .trim()
    .split('\n')
    .map((line) => line.replace(/ \S+\.graphql:.*/, '').trim());
};

test('explain follows valid out of a sequence, and counts a step that has no rules here', async () => {
  const sdl = `input A { zip: String @length(min: 5), vat: Int @positive(groups: "firm"), n: Int @positive(groups: "other") }
    input C @groupSequence(steps: ["other", "C", "firm"]) { a: A @valid(groups: ["Default", "firm"]) }`;
  expect((await explained(sdl, 'C', '--groups', 'Default')).filter((line) => !line.startsWith('valid'))).toStrictEqual([
    'C',
    'Step 2 of 3, if the earlier ones pass, in the group "C":',
    'C.a A',
    'In the group "Default":',
    'A.zip String',
    'length: At least 5 characters. [Default]',
    'Step 3 of 3, if the earlier ones pass, in the group "firm":',
    'C.a A',
    'In the group "firm":',
    'A.vat Int',
    'positive: Must be greater than zero. [firm]',
  ]);
});

test("explain shows an argument's own groups after those of its field", async () => {
  const sdl = `type Query { f(
    a: [Int] @positive(groups: "g") @validate(provider: "p")
    b: Int @lessThan(refs: { value: "c" })
    c: Int @exists(lookup: "l", groups: "g") @validate(groups: "g")): Int }`;
  expect((await explained(sdl, 'Query.f')).map((line) => line.replace(/: .* \[/, ' ['))).toStrictEqual([
    'Query.f',
    'In the group "Default":',
    'Query.f(b:) Int',
    'lessThan [Default; once c is valid]',
    'In the groups that the provider p chooses:',
    'Query.f(a:) [Int]',
    'positive [g; on each element]',
    'In the group "g":',
    'Query.f(c:) Int',
    'exists [g; once the synchronous rules on this value pass, without waiting for other async rules]',
  ]);
});

test('explain shows transforms first, even where no rule runs', async () => {
  const sdl = 'input A { s: String @trim, a: A } type Query { f(a: A): Int @validate(skip: true) }';
  expect(await explained(sdl, 'Query.f')).toStrictEqual([
    'Query.f',
    'Before any rule:',
    'A.s String',
    'trim: Trimmed. [in every group]',
    'No rule runs.',
  ]);
});

test('explain lists the cases of a registry', async () => {
  const config = write(
    'registry.cjs',
    `const { positive } = require(${JSON.stringify(require.resolve('graphql-verdict/engine'))});
    module.exports = { registries: { units: new Map([['kg', [positive()]]]) } };`,
  );
  const sdl = 'input A { unit: String, n: Int @switchOn(field: "unit", registry: "units") }';
  expect((await explained(sdl, 'A.n', '--config', config)).at(-1)).toBe(
    'positive: Must be greater than zero. [Default; if unit is kg] A.n',
  );
});

test.each([[[]], [['chek']], [['check']], [['check', 'no-such.graphql']], [['check', '--nope']]])(
  '%j is wrong use',
  async (args) => {
    expect((await run(args, false)).status).toBe(2);
  },
);

test('the real command reads an ES module with a top-level await', () => {
  const file = write(
    'schema.mjs',
    `import graphql from ${JSON.stringify(require.resolve('graphql'))};
    export default await graphql.buildSchema('type Query { f(a: Int @length(min: 1)): Int }', { assumeValid: true });`,
  );
  const { status, stdout } = command('check', '--json', file);
  expect([status, JSON.parse(stdout).problems.map(({ coordinate }) => coordinate)]).toStrictEqual([1, ['Query.f(a:)']]);
}, 60_000);

test('json-schema takes a mapping from the config', async () => {
  write('rules.yaml', 'U:\n  properties:\n    name:\n      - Length: { min: 2 }\n');
  const config = write('config.yaml', 'mappings: rules.yaml');
  const file = write('user.graphql', 'input U { "As shown." name: String! = "Kim" }');
  const { out } = await run(['json-schema', '--type', 'U', '--config', config, file], false);
  expect(JSON.parse(out).properties.name).toStrictEqual({
    description: 'As shown.\n\nAt least 2 characters.',
    default: 'Kim',
    type: 'string',
    minLength: 2,
  });
});

const headings = (out) =>
  out
    .replaceAll(folder + sep, '')
    .split('\n')
    .filter((line) => /^\S/.test(line));

test('check tells each fault once, a default value beside the faults of other fields included', async () => {
  const file = write(
    'several.graphql',
    `input A {
  age: Int @length(min: 1)
  n: Int = 0 @positive
  t: Int @when(expression: "this.agee > 1", constraints: [{ positiv: {} }])
}`,
  );
  expect(headings((await run(['check', file], false)).out)).toStrictEqual([
    'several.graphql:2:12 A.age: length checks strings, but this is Int. Use range to bound a number.',
    'several.graphql:3:14 A.n: The default value breaks positive ("Must be greater than zero."). Change the default value or the rule.',
    'several.graphql:4:10 A.t: There is no constraint "positiv". Did you mean "positive"?',
    'several.graphql:4:10 A.t: A has no field "agee" (column 6 of the expression). Did you mean "age"?',
    '4 faults.',
  ]);
});

test('check shows a code frame, and colour only if asked', async () => {
  const file = write('frame.graphql', 'input A {\n\ta: Int @email\n}');
  const [plain, coloured] = [(await run(['check', file], false)).out, (await run(['check', file], true)).out];
  expect(plain.split('\n').slice(1)).toStrictEqual(['  2 | \ta: Int @email', '    | \t       ^', '', '1 fault.', '']);
  expect([coloured === plain, stripVTControlCharacters(coloured)]).toStrictEqual([false, plain]);
});

test('a file in a legacy code page is unreadable, with its place', async () => {
  const file = write('latin.graphql', Buffer.from('# Größe\ninput A { a: Int }', 'latin1'));
  const { status, err } = await run(['check', file], false);
  expect([status, err]).toStrictEqual([2, expect.stringContaining(`(${file}:1:5): The text is not valid UTF-8.`)]);
});

describe('diff', () => {
  const diff = async (old, next, ...flags) => {
    const files = [old, next].map((rule, index) =>
      write(`${index}.graphql`, `type Query { f(a: String ${rule}): Int }`),
    );
    const { status, out } = await run(['diff', '--json', ...flags, ...files], false);
    return [status, ...JSON.parse(out).changes.map(({ severity, coordinate }) => `${severity} ${coordinate}`)];
  };

  test.each([
    ['@length(min: 1)', '@length(min: 2)', ['--allow-review'], [1, 'breaking Query.f(a:)']],
    ['@length(min: 2)', '@length(min: 1)', [], [0, 'safe Query.f(a:)']],
    ['@regex(pattern: "a")', '@regex(pattern: "b")', [], [1, 'review Query.f(a:)']],
    ['@regex(pattern: "a")', '@regex(pattern: "b")', ['--allow-review'], [0, 'review Query.f(a:)']],
    ['@plate(max: 2)', '@plate(max: 1)', [], [1, 'review Query.f(a:)']],
    ['@plate(max: 2)', '@plate(max: 2)', [], [0]],
  ])('%s to %s with %j gives %j', async (old, next, flags, expected) => {
    expect(await diff(old, next, ...flags)).toStrictEqual(expected);
  });
});

test('the real command takes custom constraints and a prefix from a JavaScript config', () => {
  const config = write(
    'config.cjs',
    `const { defineConstraint } = require(${JSON.stringify(require.resolve('graphql-verdict'))});
    const plate = defineConstraint({ name: 'plate', description: 'A plate.', appliesTo: 'string', messages: {}, check() {} });
    module.exports = { constraints: [plate], prefix: 'v' };`,
  );
  const file = write('prefixed.graphql', 'type Query { f(a: String @vPlate, b: Int @vPlate): Int }');
  const { status, stdout } = command('check', '--config', config, file);
  expect([status, ...headings(stdout)]).toStrictEqual([
    1,
    'prefixed.graphql:1:42 Query.f(b:): plate checks strings, but this is Int. Use range to bound a number.',
    '1 fault.',
  ]);
}, 60_000);

test("a schema's control characters are spelled out, and the command's own colours stay", async () => {
  const sdl = (text) => `type Query { f(a: String @startsWith(value: "${text}") @regex(pattern: "${text}")): Int }`;
  const [plain, hostile] = [
    write('plain.graphql', sdl('a')),
    write('hostile.graphql', sdl('\\u001bc\\u009b\\r\\n\\u202e')),
  ];
  const broken = write('broken.graphql', 'type Query { f(a: Int @email): Int } # \u001bc\u0007');
  const commands = [
    ['explain', 'Query.f', hostile],
    ['diff', plain, hostile],
    ['diff', '--json', plain, hostile],
    ['check', broken],
  ];
  for (const args of commands) {
    const [{ out }, coloured] = [await run(args, false), await run(args, true)];
    expect(out).toContain('\\u001bc');
    expect(out).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
    expect(stripVTControlCharacters(coloured.out)).toBe(out);
    expect(coloured.out === out).toBe(args.includes('--json'));
  }
});

test('explain says what a deferred rule waits for, and lists the rules of a field that bails as they run', async () => {
  const rules = `@exists(lookup: "l") @length(max: 3) @when(expression: "true", constraints: [{ notTaken: { lookup: "l" } }])`;
  const notes = async (selection) =>
    (await explained(`type Query { f(a: ID ${rules}): Int ${selection} }`, 'Query.f'))
      .slice(3)
      .map((line) => line.replace(/: .* \[/, ' ['));
  const nested = 'when [Default; its notTaken only if the synchronous rules on this value pass]';
  expect(await notes('')).toStrictEqual([
    'exists [Default; once the synchronous rules on this value pass, without waiting for other async rules]',
    'length [Default; above its max, nothing in the value reaches a lookup or a callback]',
    nested,
  ]);
  expect(await notes('@validate(bail: true)')).toStrictEqual([
    'length [Default]',
    'exists [Default; once the rules above it pass]',
    nested,
  ]);
});

test('explain says which rules run in turn, and which bound holds lookups back', async () => {
  const sdl = `input Row { id: ID @sequentially(constraints: [{ exists: { lookup: "l" } }, { uuid: {} }]) }
    type Query { f(rows: [Row] @count(max: 4), tags: [ID] @count(max: 4)): Int }`;
  const lines = (await explained(sdl, 'Query.f')).filter((line) => line.includes('[Default'));
  expect(lines.map((line) => line.replace(/: .* \[/, ' ['))).toStrictEqual([
    'count [Default; above its max, nothing in the value reaches a lookup or a callback]',
    'sequentially [Default; in turn, up to the first that fails; its exists only if the synchronous rules outside the sequence on this value pass]',
    'count [Default]',
  ]);
});
