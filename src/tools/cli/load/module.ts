import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRecord } from '../../../core/value-type';
import { UsageError } from '../report';

export const isModule = (file: string): boolean => /\.[cm]?[jt]s$/i.test(file);

/** Tests by name, not with `instanceof`, because the error may come from another copy of the package. */
export function isDeclarationError(error: unknown): boolean {
  return isRecord(error) && error.name === 'DeclarationError';
}

async function load(path: string): Promise<unknown> {
  try {
    // An .mjs file is never required, because a compiler's require hook would read it as CommonJS.
    if (!path.endsWith('.mjs')) return createRequire(path)(path) as unknown;
  } catch (error) {
    if (!isRecord(error) || !String(error.code).startsWith('ERR_REQUIRE_')) throw error;
  }
  // The CommonJS build would turn a written import() into require().
  return (new Function('url', 'return import(url)') as (url: string) => unknown)(pathToFileURL(path).href);
}

/** The export of this name, or else the default one. A promise is awaited, and a function is called. */
export async function exportOf(file: string, name: string): Promise<unknown> {
  try {
    let value = await load(resolve(file));
    for (const key of [name, 'default', name]) if (isRecord(value) && key in value) value = await value[key];
    return typeof value === 'function' ? await (value as () => unknown)() : value;
  } catch (error) {
    if (isDeclarationError(error)) throw error;
    const mend = /ts$/i.test(file) ? '\nCompile TypeScript first, or give Node a loader for it in NODE_OPTIONS.' : '';
    throw new UsageError(`${file} could not be loaded: ${String(error)}${mend}`);
  }
}
