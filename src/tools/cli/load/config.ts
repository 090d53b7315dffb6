import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { parse } from 'yaml';
import type { AnyConstraint } from '../../../core/define';
import type { Mapping } from '../../../core/mapping';
import { isRecord, listOf } from '../../../core/value-type';
import type { ValidationOptions } from '../../../graphql/options';
import { readTextFile } from '../../../mapping/files';
import { loadMapping } from '../../../mapping/load';
import type { MappingOptions } from '../../../mapping/parse';
import { UsageError } from '../report';
import { exportOf, isModule } from './module';
import { expandPaths } from './paths';

const CONVENTIONAL = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml'].map((ending) => `graphql-verdict.config.${ending}`);

export interface Config {
  readonly prefix?: string;
  /** Loads the mapping files lazily, so that their faults are reported as findings and not as usage errors. */
  readonly options: () => ValidationOptions;
}

async function readConfig(file: string): Promise<Record<string, unknown>> {
  if (!existsSync(file)) throw new UsageError(`There is no config file ${file}.`);
  let data: unknown;
  try {
    data = isModule(file) ? await exportOf(file, 'config') : (parse(readTextFile(file)) ?? {});
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`${file}: ${(error as Error).message}`);
  }
  if (!isRecord(data)) throw new UsageError(`${file} holds no object with options.`);
  return data;
}

export async function loadConfig(file = CONVENTIONAL.find(existsSync)): Promise<Config> {
  if (file === undefined) return { options: () => ({}) };
  const { prefix, dialect, constraints: named = [], mappings = [], formats, ...rest } = await readConfig(file);
  const beside = (path: string): string => (isAbsolute(path) ? path : join(dirname(file), path));
  const constraints: AnyConstraint[] = [];
  for (const entry of listOf(named)) {
    if (typeof entry !== 'string') constraints.push(entry as AnyConstraint);
    else {
      const exported = Object.values((await exportOf(beside(entry), 'constraints')) as object);
      constraints.push(...(exported.filter((one) => 'definition' in Object(one)) as AnyConstraint[]));
    }
  }
  const entries: readonly unknown[] = listOf(mappings);
  const paths = entries.filter((one) => typeof one === 'string').map(beside);
  const files = expandPaths(paths, ['.yaml', '.yml', '.json', '.xml']);
  const ownFormats = typeof formats === 'string' ? await exportOf(beside(formats), 'formats') : formats;
  return {
    prefix: prefix as string | undefined,
    options: () => ({
      ...rest,
      constraints,
      formats: ownFormats as ValidationOptions['formats'],
      mappings: [
        ...(entries.filter((one) => typeof one !== 'string') as Mapping[]),
        ...(files.length > 0 ? [loadMapping(files, { constraints, dialect } as MappingOptions)] : []),
      ],
    }),
  };
}
