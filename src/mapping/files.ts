import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { decodeText } from './decode';
import { unreadable } from './position';

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'There is no such file or folder.' : `It cannot be read (${message}).`;
    throw unreadable({ file: path }, { cause, mend: 'Check the path.' });
  }
}

/** Throws a `DeclarationError` if the file cannot be read or decoded. */
export function readTextFile(path: string): string {
  const bytes = reading(path, () => readFileSync(path));
  return decodeText(bytes, path);
}

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

function isFolder(path: string): boolean {
  return reading(path, () => statSync(path)).isDirectory();
}

function filesBelow(folder: string, extensions: readonly string[]): string[] {
  return reading(folder, () => readdirSync(folder))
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
  throw unreadable({ file: path }, { cause, mend: 'Check the path.' });
}
