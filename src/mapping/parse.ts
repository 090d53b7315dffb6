import type { Mapping } from '../core/mapping';
import { ANYTHING, TEXT } from '../core/option-rows';
import { readCallOptions, warnOfIgnored, type OptionTable } from '../core/option-table';
import { suggestName } from '../core/suggest';
import { buildMapping } from './build-mapping';
import { decodeText } from './decode';
import { readData } from './formats/data';
import { readJson } from './formats/json';
import { readXml } from './formats/xml';
import { readYaml } from './formats/yaml';
import { MAPPING_OPTIONS, type MappingOptions } from './options';
import { fileError, inFile, locatorOf } from './source-location';
import type { ReportFault, Tree } from './tree';

export type { MappingOptions };

export type Format = 'yaml' | 'json' | 'xml';

export interface ParseMappingOptions extends MappingOptions {
  readonly format: Format;
  /** The name that error messages give. It is not opened. */
  readonly file?: string;
}

type DataOptions = Omit<ParseMappingOptions, 'format'>;

const DATA_OPTIONS: OptionTable<DataOptions> = { ...MAPPING_OPTIONS, file: TEXT };
/** `parseMapping` checks `format` itself, because the table would not report a missing one. */
const PARSE_OPTIONS: OptionTable<ParseMappingOptions> = { ...DATA_OPTIONS, format: ANYTHING };

const READERS: Readonly<Record<Format, typeof readXml>> = { yaml: readYaml, json: readJson, xml: readXml };

export function readDocument(text: string, format: Format, { file, dialect }: DataOptions, report: ReportFault): Tree {
  const locate = locatorOf(text, file);
  const start = text.search(/\S/);
  // An empty YAML file is a document without rules.
  if (start < 0 && format !== 'yaml')
    throw fileError(locate(0), { cause: 'The file is empty.', mend: 'Restore its content, or delete it.' });
  if (text.startsWith('```', start))
    throw fileError(locate(start), { cause: 'It starts with a Markdown code fence.', mend: 'Remove the ``` lines.' });
  return READERS[format](text, locate, report, dialect);
}

/** Reads a mapping from text or bytes. Throws a `DeclarationError` with every fault and its line. */
export function parseMapping(text: string | Uint8Array, given: ParseMappingOptions): Mapping {
  const options = readCallOptions(PARSE_OPTIONS, given, { onUnknown: warnOfIgnored('parseMapping') });
  const format = String(options.format as unknown);
  if (!Object.hasOwn(READERS, format))
    throw new TypeError(`parseMapping has no format "${format}". ${suggestName(format, Object.keys(READERS))}`);
  if (typeof text !== 'string' && !ArrayBuffer.isView(text))
    throw new TypeError('parseMapping takes text or bytes. For parsed data, use mappingFromData.');
  const { file } = options;
  return buildMapping(
    [(report): Tree => readDocument(decodeText(text, file), options.format, options, report)],
    options,
  );
}

/** For a loader of your own: reads data that has the structure of a JSON mapping. */
export function mappingFromData(data: unknown, given: DataOptions = {}): Mapping {
  const options = readCallOptions(DATA_OPTIONS, given, { onUnknown: warnOfIgnored('mappingFromData') });
  return buildMapping([(): Tree => readData(data, inFile(options.file))], options);
}
