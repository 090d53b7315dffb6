import { resolve } from 'node:path';
import type { Mapping } from '../core/mapping';
import { readCallOptions, warnOfIgnored } from '../core/option-table';
import { listOf } from '../core/value-type';
import { buildMapping, problemsThrownBy, type ParseDocument } from './build-mapping';
import { extensionOf, filesAt, readTextFile } from './files';
import { MAPPING_OPTIONS, type MappingOptions } from './options';
import { readDocument, type Format } from './parse';
import { fileError } from './source-location';

const FORMATS: Readonly<Record<string, Format>> = { '.yaml': 'yaml', '.yml': 'yaml', '.json': 'json', '.xml': 'xml' };

function formatOf(file: string): Format {
  const format = FORMATS[extensionOf(file)];
  if (format) return format;
  const mend = `End its name in one of ${Object.keys(FORMATS).join(', ')}, or use parseMapping.`;
  throw fileError({ file }, { cause: 'Its extension does not tell its format.', mend });
}

/** Reads files and folders into one mapping. Throws a `DeclarationError` with every fault, its file and its line. */
export function loadMapping(path: string | readonly string[], given: MappingOptions = {}): Mapping {
  const options = readCallOptions(MAPPING_OPTIONS, given, { onUnknown: warnOfIgnored('loadMapping') });
  // Keyed by absolute path, since a file that is read twice would report each violation twice.
  const files = new Map<string, string>();
  const pathProblems = listOf(path).flatMap((one) =>
    problemsThrownBy(() => {
      for (const file of filesAt(one, Object.keys(FORMATS))) files.set(resolve(file), file);
    }),
  );
  const documents = [...files.values()].map(
    (file): ParseDocument =>
      (report) =>
        readDocument(readTextFile(file), formatOf(file), { ...options, file }, report),
  );
  return buildMapping(documents, options, pathProblems);
}
