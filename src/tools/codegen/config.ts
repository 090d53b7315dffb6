import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { FragmentDefinitionNode } from 'graphql';
import { isBuiltIn, type Catalogue } from '../../constraints/catalogue';
import type { Mapping } from '../../core/mapping';
import { accepting, byName, isText, isTexts, NAMES, SWITCH } from '../../core/option-rows';
import { holdsEntries, readOptions, type OptionTable } from '../../core/option-table';
import { DeclarationError, type Fault } from '../../core/problem';
import { suggestName } from '../../core/suggest';
import { isRecord } from '../../core/value-type';
import { TYPE_DEFS_OPTIONS } from '../../graphql/directives/type-defs';
import type { ValidationOptions } from '../../graphql/options';
import { loadMapping } from '../../mapping/load';

export interface CodegenConfig {
  /**
   * What the server gives `validationPlugin`, or the path of a module that exports it, by default or as `module#name`.
   */
  readonly serverOptions?:
    string | (Omit<ValidationOptions, 'mappings'> & { readonly mappings?: readonly (Mapping | string)[] });
  /** The directives' prefix, if the schema's files lack their definitions. */
  readonly prefix?: string;
  /** Custom scalars whose rules give the same result on the sent value as on the parsed one. Default: none. */
  readonly safeScalars?: readonly string[];
  /** The TypeScript types of custom scalars, as for the client preset. */
  readonly scalars?: Readonly<Record<string, string | { readonly input: string }>> | string;
  /** The type of the custom scalars that `scalars` lacks. Default: `unknown`. */
  readonly defaultScalarType?: string;
  /** Fragments from other files, which a preset hands over. */
  readonly externalFragments?: readonly { readonly node: FragmentDefinitionNode }[];
  /** Built-in constraints to run in the client although its tables may differ from the server's. */
  readonly includeConstraints?: readonly string[];
  /** Constraints to leave to the server. */
  readonly excludeConstraints?: readonly string[];
  /**
   * Your own constraints to run in the client: by name, what the output imports each from, as `module` or
   * `module#name`.
   */
  readonly importConstraints?: Readonly<Record<string, string>>;
  /** Codes that callbacks and resolvers report, by coordinate: `{ 'BookingInput.startsAt': ['OVERLAP'] }`. */
  readonly extraCodes?: Readonly<Record<string, readonly string[]>>;
  /** False to promise that callbacks report only `CALLBACK_FAILED` and `extraCodes`. Default: true. */
  readonly openCallbacks?: boolean;
}

/** Constraints that depend on Intl data, whose version may differ in a browser. `length` does only for graphemes. */
export const INTL_CONSTRAINTS = ['currency', 'language', 'length', 'locale', 'timezone', 'wordCount'];

export function configError(fault: Fault): DeclarationError {
  return new DeclarationError([{ coordinate: 'codegen config', ...fault }]);
}

/** Splits `./rules#plate`. A `#` at the start belongs to a subpath import. */
export function splitImport(text: string): { from: string; name: string | undefined } {
  const [, from = text, name] = /^(.+)#([\w$]+)$/.exec(text) ?? [];
  return { from, name };
}

export function loadServerOptions({ serverOptions = {} }: CodegenConfig): ValidationOptions {
  if (typeof serverOptions !== 'string') {
    // A YAML config can only name its mappings.
    const mappings = serverOptions.mappings && [serverOptions.mappings].flat();
    return { ...serverOptions, mappings: mappings?.map((one) => (typeof one === 'string' ? loadMapping(one) : one)) };
  }
  const { from, name } = splitImport(serverOptions);
  let exported: Record<string, unknown>;
  try {
    exported = createRequire(join(process.cwd(), 'codegen.js'))(from) as typeof exported;
  } catch (error) {
    throw configError({
      cause: `"${from}" could not be loaded (${String(error).split('\n')[0] ?? ''}).`,
      mend: 'Give a path from the working directory, starting with "./". For TypeScript, install tsx and add `require: ["tsx/cjs"]` at the top level of the codegen config.',
    });
  }
  const options = name === undefined ? (exported.default ?? exported) : exported[name];
  if (isRecord(options)) return options;
  throw configError({
    cause: `"${serverOptions}" exports no options.`,
    mend: 'Export the object for validationPlugin.',
  });
}

const CODEGEN_OPTIONS: OptionTable<CodegenConfig> = {
  serverOptions: accepting((value) => isText(value) || holdsEntries(value), "Give the options, or a module's path."),
  prefix: TYPE_DEFS_OPTIONS.prefix,
  safeScalars: NAMES,
  scalars: accepting((value) => isText(value) || isRecord(value), "Give a type for each scalar, or a module's path."),
  defaultScalarType: accepting(isText, 'Give a TypeScript type as text.'),
  externalFragments: accepting(Array.isArray, 'Leave it to the preset.'),
  includeConstraints: NAMES,
  excludeConstraints: NAMES,
  importConstraints: byName(accepting(isText, 'Give a module.')),
  extraCodes: byName(accepting(isTexts, 'Give a list of codes.')),
  openCallbacks: SWITCH,
};

/** Code Generator gives every plugin the shared config, so an unknown option may belong to another plugin. */
export function readConfig(config: CodegenConfig): CodegenConfig {
  return readOptions(CODEGEN_OPTIONS, config, { coordinate: 'codegen config', onUnknown: () => undefined });
}

/** Refuses unknown names in the config's lists, since a misspelt one would silently have no effect. */
export function assertKnownNames(
  config: CodegenConfig,
  known: { catalogue: Catalogue; scalars: readonly string[]; coordinates: readonly string[] },
): void {
  const definitions = [...known.catalogue.values()];
  const builtIn = definitions.filter(isBuiltIn).map(({ name }) => name);
  const all = [...known.catalogue.keys()];
  const lists: [string, readonly string[] | undefined, readonly string[], string][] = [
    ['safeScalars', config.safeScalars, known.scalars, 'custom scalar'],
    ['includeConstraints', config.includeConstraints, INTL_CONSTRAINTS, 'constraint that goes by Intl'],
    ['excludeConstraints', config.excludeConstraints, all, 'constraint'],
    [
      'importConstraints',
      Object.keys(config.importConstraints ?? {}),
      all.filter((name) => !builtIn.includes(name)),
      'constraint in serverOptions',
    ],
    ['extraCodes', Object.keys(config.extraCodes ?? {}), known.coordinates, 'input type, input field or argument'],
  ];
  for (const [key, given, names, kind] of lists) {
    const stray = given?.find((name) => !names.includes(name));
    if (stray !== undefined)
      throw configError({
        cause: `"${stray}" in ${key} is no ${kind}.`,
        mend: suggestName(stray, names, 'Remove it.'),
      });
  }
}
