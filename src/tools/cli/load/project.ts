import { isSchema, Source } from 'graphql';
import type { DeclarationError } from '../../../core/problem';
import type { ValidationOptions } from '../../../graphql/options';
import { publishedOptions } from '../../../graphql/publish/published-options';
import { readSchema, type SchemaReading } from '../../../graphql/read/read-schema';
import { readTextFile } from '../../../mapping/files';
import { UsageError } from '../report';
import { loadConfig } from './config';
import { exportOf, isDeclarationError, isModule } from './module';
import { expandPaths } from './paths';
import { schemaOfSdl, type LoadedSchema } from './sdl';

export interface Project extends Omit<LoadedSchema, 'schema'> {
  /** Absent if there are problems. */
  readonly reading?: SchemaReading;
}

async function schemaOfModule(file: string): Promise<LoadedSchema> {
  const schema = await exportOf(file, 'schema');
  if (!isSchema(schema)) throw new UsageError(`${file} exports no schema, as \`schema\` or by default.`);
  return { schema, problems: [], warnings: [] };
}

function readSource(file: string): Source {
  return new Source(readTextFile(file), file);
}

/** Reads a schema and its config. `defaults` are for the options that the config leaves out. */
export async function loadProject(
  paths: readonly string[],
  configFile: string | undefined,
  defaults: Pick<ValidationOptions, 'formats'> = {},
): Promise<Project> {
  const config = await loadConfig(configFile);
  const files = expandPaths(paths, ['.graphql', '.graphqls', '.gql']);
  const module = files.find(isModule);
  if (module && files.length > 1) throw new UsageError(`${module} is a whole schema, so give no other file with it.`);
  const sources = module ? [] : files.map(readSource);
  try {
    const options = config.options();
    const { constraints, formats = defaults.formats, lookups, providers, callbacks, schemas } = options;
    const loaded = module ? await schemaOfModule(module) : schemaOfSdl(sources, { constraints, prefix: config.prefix });
    const knowsFunctions = (lookups ?? providers ?? callbacks ?? schemas) !== undefined;
    // A pulled schema holds its server's mappings and options, and names none of its functions.
    const reading = publishedOptions(loaded.schema)
      ? readSchema(loaded.schema, {}, { knowsFunctions: false })
      : readSchema(loaded.schema, { ...options, formats }, { knowsFunctions });
    const problems = [...loaded.problems, ...reading.problems];
    const misuse = problems.filter(({ coordinate }) => coordinate === 'options');
    if (misuse.length > 0) throw new UsageError(misuse.map(({ cause, mend }) => `Config: ${cause} ${mend}`).join('\n'));
    const warnings = [...loaded.warnings, ...reading.warnings];
    return { reading: problems.length > 0 ? undefined : reading, problems, warnings, unknownUses: loaded.unknownUses };
  } catch (error) {
    if (!isDeclarationError(error)) throw error;
    return { problems: (error as DeclarationError).problems, warnings: [] };
  }
}
