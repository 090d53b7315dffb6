import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { filesAt } from '../../../mapping/files';
import { UsageError } from '../report';

const WILDCARDS: Readonly<Record<string, string>> = { '*': '[^/]*', '?': '[^/]', '{': '(?:', '}': ')', ',': '|' };

function matches(folder: string, [part, ...rest]: readonly string[]): string[] {
  if (part === undefined) return existsSync(folder) ? [folder.slice(0, -1)] : [];
  if (!/[*?{]/.test(part))
    return rest.length > 0 ? matches(`${folder}${part}/`, rest) : [folder + part].filter(existsSync);
  const entries = existsSync(folder || '.') ? readdirSync(folder || '.', { withFileTypes: true }) : [];
  const visible = entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  if (part === '**') {
    const deeper = visible.filter((one) => one.isDirectory());
    return [
      ...matches(folder || './', rest),
      ...deeper.flatMap(({ name }) => matches(`${folder}${name}/`, [part, ...rest])),
    ];
  }
  const form = new RegExp(`^${part.replace(/\W/g, (sign) => WILDCARDS[sign] ?? `\\${sign}`)}$`);
  return visible
    .filter(({ name }) => form.test(name))
    .flatMap(({ name }) => (rest.length > 0 ? matches(`${folder}${name}/`, rest) : [folder + name]));
}

/** The files that paths, folders and globs name, each once. A folder gives those with one of the extensions. */
export function expandPaths(paths: readonly string[], extensions: readonly string[]): string[] {
  const files = paths.flatMap((path) => {
    const found = existsSync(path) ? [path] : matches('', path.split(/[\\/]/)).sort();
    if (found.length === 0) throw new UsageError(`No file matches "${path}".`);
    return found.flatMap((one) => filesAt(one.replace(/^\.\//, ''), extensions));
  });
  return [...new Map(files.map((file) => [resolve(file), file])).values()];
}
