import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../src/cli/run';

const folder = mkdtempSync(join(tmpdir(), 'verdict-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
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
  const { status, stdout } = spawnSync(
    process.execPath,
    ['-r', '@swc-node/register', 'src/cli/main.ts', 'check', '--json', file],
    { encoding: 'utf8' },
  );
  expect([status, JSON.parse(stdout).problems.map(({ coordinate }) => coordinate)]).toStrictEqual([1, ['Query.f(a:)']]);
}, 60_000);

test('json-schema takes a mapping from the config', async () => {
  write('rules.yaml', 'U:\n  properties:\n    name:\n      - Length: { min: 2 }\n');
  const config = write('config.yaml', 'mappings: rules.yaml');
  const file = write('user.graphql', 'input U { name: String! }');
  const { out } = await run(['json-schema', '--type', 'U', '--config', config, file], false);
  expect(JSON.parse(out).properties.name.minLength).toBe(2);
});
