import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { decodeText } from './decode';
import { fileError } from './source-location';

function withFileErrors<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'There is no such file or folder.' : `It cannot be read (${message}).`;
    throw fileError({ file: path }, { cause, mend: 'Check the path.' });
  }
}

/** Throws a `DeclarationError` if the file cannot be read or decoded. */
export function readTextFile(path: string): string {
  const bytes = withFileErrors(path, () => readFileSync(path));
  return decodeText(bytes, path);
}

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

function isFolder(path: string): boolean {
  return withFileErrors(path, () => statSync(path)).isDirectory();
}

function filesBelow(folder: string, extensions: readonly string[]): string[] {
  return withFileErrors(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name))
    .flatMap((path) => {
      if (isFolder(path)) return filesBelow(path, extensions);
      return extensions.includes(extensionOf(path)) ? [path] : [];
    });
}

/** The file itself, or the files at any depth of a folder that have one of the extensions and are not hidden. */
export function filesAt(path: string, extensions: readonly string[]): string[] {
  const files = isFolder(path) ? filesBelow(path, extensions) : [path];
  if (files.length > 0) return files;
  const cause = `The folder has no file that ends in ${extensions.join(', ')}.`;
  throw fileError({ file: path }, { cause, mend: 'Check the path.' });
}
