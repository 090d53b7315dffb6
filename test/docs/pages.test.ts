import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { buildASTSchema } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import * as decorators from 'graphql-verdict/type-graphql';
import { createCatalogue } from '../../src/constraints/catalogue';
import { VALIDATOR_OPTIONS } from '../../src/engine/verify/settings';
import { VALIDATION_OPTIONS } from '../../src/graphql/options';
import { problemsIn } from '../support/server';
import { FENCED, PAGES, read, ROOT } from './blocks';

const proseOf = (page) => read(page).replace(FENCED, '');

/** As GitHub makes them. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page) {
  const links = [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  return links.map(([, path, anchor]) => ({ file: path ? posix.join(posix.dirname(page), path) : page, anchor }));
}

/** The cells of the table under a heading, without its header. */
function rowsUnder(page, heading) {
  const [table] = /^(\|.*\n)+/m.exec(read(page).split(`${heading}\n`)[1]);
  return table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

function brokenLinksOf(page) {
  return linksOf(page).filter(
    ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
}

test.each(PAGES)('the links of %s resolve', (page) => {
  expect(brokenLinksOf(page)).toStrictEqual([]);
});

test.each(PAGES)('%s links only to files that the package ships', (page) => {
  const shipped = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files];
  expect(linksOf(page).filter(({ file }) => !shipped.includes(file.split('/')[0]))).toStrictEqual([]);
});

test("the changelog's links resolve", () => {
  expect(brokenLinksOf('CHANGELOG.md')).toStrictEqual([]);
});

test('each field in the table for users of zod starts', () => {
  const fields = rowsUnder('docs/from-zod.md', '## Schemas').map(
    ([, field], index) => `field${index}: ${field.replaceAll('`', '')}`,
  );
  const sdl = `input Fields { ${fields.join('\n')} } type Query { check(input: Fields): Boolean }`;
  expect(problemsIn(() => applyValidation(buildASTSchema(withConstraints(sdl))))).toStrictEqual([]);
});

test('the README lists every page', () => {
  const listed = read('README.md').split('## The manual')[1];
  expect(PAGES.filter((page) => !listed.includes(`(${page})`))).toStrictEqual(['README.md']);
});

test('the README claims no more constraints than there are', () => {
  const [, claimed] = /Over (\d+) \[constraints]/.exec(read('README.md'));
  expect(createCatalogue().size).toBeGreaterThan(Number(claimed));
});

test('the table of options has each one, and knows which work standalone', () => {
  const listed = rowsUnder('docs/options.md', '# Options').map((cells) => [cells[0], cells.at(-1)]);
  const known = Object.keys(VALIDATION_OPTIONS).map((name) => [`\`${name}\``, name in VALIDATOR_OPTIONS ? 'yes' : '']);
  expect(listed.sort()).toStrictEqual(known.sort());
});

test("class-validator's decorators, and ours for them, exist", () => {
  const rows = rowsUnder('docs/from-class-validator.md', '## Decorators');
  const missing = [jest.requireActual('class-validator'), decorators].flatMap((exported, column) =>
    rows.flatMap((cells) => cells[column].match(/(?<=@)\w+/g) ?? []).filter((name) => !(name in exported)),
  );
  expect(missing).toStrictEqual([]);
});
