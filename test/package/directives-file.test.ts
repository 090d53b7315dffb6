import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSchema, isSpecifiedDirective } from 'graphql';
import { directivesFile } from '../../scripts/directives-file';
import { createCatalogue } from '../../src/constraints/catalogue';

jest.setTimeout(120_000);

const ROOT = join(__dirname, '../..');
const shipped = readFileSync(join(ROOT, 'directives.graphql'), 'utf8');

test('directives.graphql is what `npm run codegen` writes', () => {
  expect(shipped).toBe(directivesFile());
});

test('it has a directive for every constraint, and describes each directive and each option', () => {
  const directives = buildSchema(shipped)
    .getDirectives()
    .filter((one) => !isSpecifiedDirective(one));
  const constraints = [...createCatalogue().values()].filter(({ onlyInside }) => !onlyInside).map(({ name }) => name);
  expect(directives.map(({ name }) => name)).toEqual(expect.arrayContaining([...constraints, 'validate', 'dryRun']));
  const undescribed = directives.flatMap((directive) =>
    [directive, ...directive.args].filter((one) => !one.description).map(({ name }) => `@${directive.name} ${name}`),
  );
  expect(undescribed).toStrictEqual([]);
});

describe("with the manual's graphql-config", () => {
  const project = mkdtempSync(join(tmpdir(), 'verdict-editor-'));
  const write = (name, content) => writeFileSync(join(project, name), content);
  const config = /^# graphql\.config\.yml\n[^`]+/m.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'))[0];
  const SDL = `input Shop @groupSequence(steps: ["Shop", "late"]) {
  zip: String @postalCode(country: "FR") @length(min: 1) @length(max: 9, groups: "late")
  tags: [String] @all(constraints: [{ notBlank: {} }])
}
type Query { find(shop: Shop): Int @validate(bail: true) }`;

  function node(...args) {
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
    return stdout || stderr;
  }

  function lint(sdl) {
    write('schema/shop.graphql', sdl);
    const output = node(join(ROOT, 'node_modules/eslint/bin/eslint.js'), '--format', 'json', 'schema');
    if (!output.startsWith('[')) throw new Error(output);
    return JSON.parse(output).flatMap(({ messages }) => messages.map(({ message }) => message));
  }

  beforeAll(() => {
    mkdirSync(join(project, 'node_modules/graphql-verdict'), { recursive: true });
    mkdirSync(join(project, 'schema'));
    copyFileSync(join(ROOT, 'directives.graphql'), join(project, 'node_modules/graphql-verdict/directives.graphql'));
    write(
      'eslint.config.cjs',
      `const loaded = require(${JSON.stringify(require.resolve('@graphql-eslint/eslint-plugin'))});
      const plugin = loaded.default ?? loaded;
      const names = ['known-directives', 'known-argument-names', 'known-type-names', 'provided-required-arguments', 'unique-directive-names-per-location'];
      module.exports = [{
        files: ['**/*.graphql'],
        languageOptions: { parser: plugin.parser },
        plugins: { graphql: plugin },
        rules: Object.fromEntries(names.map((name) => ['graphql/' + name, 'error'])),
      }];`,
    );
  });
  beforeEach(() => write('graphql.config.yml', config));
  afterAll(() => rmSync(project, { recursive: true }));

  test('an editor gets the descriptions', () => {
    write('schema/shop.graphql', SDL);
    const script = `const { loadConfigSync } = require(${JSON.stringify(require.resolve('graphql-config'))});
      loadConfigSync().getDefault().getSchemaSync().getDirective('length').args.find(({ name }) => name === 'min').description`;
    expect(node('-p', script)).toBe('The least length.\n');
  });

  test('graphql-eslint accepts the directives, which it does not without the file', () => {
    expect(lint(SDL)).toStrictEqual([]);
    write('graphql.config.yml', 'schema: schema/*.graphql');
    expect(lint(SDL).join()).toContain('Unknown directive "@postalCode"');
  });

  test('graphql-eslint finds a misspelt option', () => {
    expect(lint(SDL.replace('min:', 'mni:')).join()).toContain('Unknown argument "mni" on directive "@length"');
  });
});
