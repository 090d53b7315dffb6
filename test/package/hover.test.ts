import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { createCatalogue } from '../../src/constraints/catalogue';
import { decoratorName } from '../../src/decorators/names';

const ROOT = join(__dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'verdict-hover-'));
const file = join(folder, 'user.ts');
const definitions = [...createCatalogue().values()];
const spellings = definitions.flatMap((definition) => [
  { name: definition.name, from: 'engine', definition },
  ...(definition.onlyInside ? [] : [{ name: decoratorName(definition.name), from: 'type-graphql', definition }]),
]);

const callOf = ({ name, definition }) =>
  `\n${name}({ ${Object.keys(definition.options)
    .map((key) => `${key}: given`)
    .join(', ')} });`;
const text = [
  ...spellings.map(({ name, from }) => `import { ${name} } from './types/entries/${from}';`),
  'declare const given: never;',
  ...spellings.map(callOf),
  'class Person { @Length({ max: 3 }) name = ""; }',
].join('\n');

let service: ts.LanguageService;

beforeAll(() => {
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const types = join(folder, 'types');
  // The steps of the build that make the declarations. Another test may be reading dist/.
  const node = (...args) => execFileSync(process.execPath, args, { cwd: ROOT });
  node(require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json', '--outDir', types);
  node('-r', '@swc-node/register', 'scripts/document-declarations.ts', types);
  service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => ({
      module: ts.ModuleKind.NodeNext,
      strict: true,
      experimentalDecorators: true,
      types: [],
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(path === file ? text : (ts.sys.readFile(path) ?? '')),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

const hoverAt = (position) => ts.displayPartsToString(service.getQuickInfoAtPosition(file, position)?.documentation);

test('a decorator shows what it does, its options and its codes', () => {
  expect(hoverAt(text.indexOf('@Length') + 1).split('\n')).toStrictEqual([
    'Limits the number of characters.',
    '',
    '- `min`: The least length.',
    '- `max`: The greatest length.',
    expect.stringMatching(/^- `countUnit`: What to count.* One of: codepoints, .* Default: "codepoints"\.$/),
    '',
    expect.stringMatching(/^Every constraint takes `groups`, `message`, /),
    '',
    'Codes: `TOO_SHORT`, `TOO_LONG`, `NOT_EQUAL_LENGTH`.',
  ]);
}, 60_000);

test.each(['\nregex({ ', '\nRegex({ '])(
  'completing a required option in %j explains it',
  (call) => {
    const details = service.getCompletionEntryDetails(
      file,
      text.indexOf(call) + call.length,
      'pattern',
      {},
      undefined,
      {},
      undefined,
    );
    expect(ts.displayPartsToString(details?.documentation)).toBe('Required. A JavaScript pattern, without slashes.');
  },
  60_000,
);

test.each(spellings)('$name and each of its options are explained', (spelling) => {
  const { description, options } = spelling.definition;
  const start = text.indexOf(callOf(spelling)) + 1;
  const summary = hoverAt(start);
  expect(summary.split('\n')[0]).toBe(description);
  // With a required option the argument's type is a union, for whose keys TypeScript has completions but no hover.
  const isUnion = Object.values(options).some(({ required }) => required);
  for (const [name, spec] of Object.entries(options)) {
    expect(summary).toContain(`- \`${name}\`: ${spec.required ? 'Required. ' : ''}${spec.description}`);
    if (!isUnion) expect(hoverAt(text.indexOf(` ${name}: given`, start) + 1)).toContain(spec.description);
  }
});
