import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
export const PAGES = ['README.md', ...inDocs.filter((name) => name.endsWith('.md'))];

/** Also matches a fence that is indented, as in a list. */
export const FENCED = /^( *)```(.*)\n([^]*?)^\1```$/gm;

export const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** A page's fenced blocks. `section` counts the second-level headings above each, and `file` is what its first line names. */
function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCED)].map(({ 2: language, 3: code, index }) => {
    const above = text.slice(0, index);
    const file = /^(?:#|\/\/) ([\w./-]+\.\w+)\n/.exec(code)?.[1];
    return { page, language, code, file, line: above.split('\n').length, section: above.split('\n## ').length };
  });
}

export const BLOCKS = PAGES.flatMap(blocksOf);

export const placeOf = ({ page, line }) => `${page}:${line}`;

/** What an example says it gives, in comments that begin with an arrow. */
export function promisedBy({ code }) {
  return [...code.matchAll(/(?:#|\/\/) → (.*)/g)].map(([, result]) => result);
}
