import type { Mapping } from '../core/mapping';
import { suggestName } from '../core/suggest';
import { MappingBuilder, type MappingOptions } from './builder';
import { decodeText } from './decode';
import { readData } from './formats/data';
import { readJson } from './formats/json';
import { readXml } from './formats/xml';
import { readYaml } from './formats/yaml';
import { inFile, locatorOf } from './source-location';
import type { ReportFault, Tree } from './tree';

export type { MappingOptions };

export type Format = 'yaml' | 'json' | 'xml';

export interface ParseMappingOptions extends MappingOptions {
  readonly format: Format;
  /** The name that error messages give. It is not opened. */
  readonly file?: string;
}

const READERS = { yaml: readYaml, json: readJson, xml: readXml };

export function readDocument(text: string, format: Format, file: string | undefined, report: ReportFault): Tree {
  return READERS[format](text, locatorOf(text, file), report);
}

/** Reads a mapping from text or bytes. Throws a `DeclarationError` with every fault and its line. */
export function parseMapping(text: string | Uint8Array, options: ParseMappingOptions): Mapping {
  const format = String((options as ParseMappingOptions | undefined)?.format);
  if (!Object.hasOwn(READERS, format))
    throw new TypeError(`parseMapping has no format "${format}". ${suggestName(format, Object.keys(READERS))}`);
  if (typeof text !== 'string' && !ArrayBuffer.isView(text))
    throw new TypeError('parseMapping takes text or bytes. For parsed data, use mappingFromData.');
  const builder = new MappingBuilder(options);
  builder.add((report) => readDocument(decodeText(text, options.file), options.format, options.file, report));
  return builder.finish();
}

/** For a loader of your own: reads data that has the structure of a JSON mapping. */
export function mappingFromData(data: unknown, options: Omit<ParseMappingOptions, 'format'> = {}): Mapping {
  const builder = new MappingBuilder(options);
  builder.add(() => readData(data, inFile(options.file)));
  return builder.finish();
}
