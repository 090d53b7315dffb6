import type { GraphQLSchema } from 'graphql';
import { BOOLEAN } from '../../core/option-rows';
import { readOptions, type OptionTable } from '../../core/option-table';
import type { UserValue } from '../../core/value-type';
import { explainMisplacedOption, mergeOptions, VALIDATION_OPTIONS, type ValidationOptions } from '../options';
import { adoptGuardedSchema, guardSchema } from './apply';
import { watchExecutor } from './executor-watch';
import type { SchemaValidator } from './schema-validator';

export interface PluginOptions<Context = UserValue> extends ValidationOptions<Context> {
  /**
   * With false, the fields stay as an earlier `applyValidation` guarded them, so that middleware around them still runs
   * first. The plugin then only explains coercion errors and passes on the language. Default: true.
   */
  readonly enforce?: boolean;
}

/** `enforce` takes only a boolean, so that an empty environment variable cannot turn the plugin's checks off. */
const PLUGIN_OPTIONS: OptionTable<PluginOptions> = { ...VALIDATION_OPTIONS, enforce: BOOLEAN };

const optionsByServer = new WeakMap<object, readonly (PluginOptions | undefined)[]>();

type Warn = (message: string) => void;

/** What a server's plugin keeps: a validator for each schema that the server loads. */
export class ServerValidators {
  /** The options of the plugins that this server lists before this one. */
  private earlier: readonly (PluginOptions | undefined)[] = [];
  private readonly validators = new WeakMap<GraphQLSchema, SchemaValidator>();
  /**
   * The errors of faulty schemas, rethrown on each request: a server only logs a failed reload, and serves that schema.
   */
  private readonly failures = new WeakMap<GraphQLSchema, unknown>();
  private latest: SchemaValidator | undefined;

  constructor(private readonly options: PluginOptions | undefined) {}

  get enforces(): boolean {
    return this.options?.enforce !== false || this.earlier.some((options) => options?.enforce !== false);
  }

  /**
   * Builds on the options of the server's earlier validation plugins, since the last plugin decides. `server` is any
   * object that all the plugins of one server receive.
   */
  join(server: object): void {
    this.earlier = optionsByServer.get(server) ?? [];
    optionsByServer.set(server, [...this.earlier, this.options]);
  }

  /** Reads the schema, even if it was read before. */
  load(schema: GraphQLSchema, warn?: Warn): SchemaValidator {
    const entryPoint = { explainUnknown: explainMisplacedOption };
    const all = [...this.earlier, this.options].map((one) => readOptions(PLUGIN_OPTIONS, one, entryPoint));
    const { enforce: _, ...given }: PluginOptions = mergeOptions(all);
    this.latest = this.enforces
      ? guardSchema(schema, given, { warn, previous: this.latest, isPerServer: true })
      : adoptGuardedSchema(schema, given, warn);
    watchExecutor(this.latest);
    this.set(schema, this.latest);
    return this.latest;
  }

  /** Reads the schema at the first call. If one of its rules is invalid, every call throws. */
  get(schema: GraphQLSchema, warn?: Warn): SchemaValidator {
    const known = this.validators.get(schema);
    if (known) return known;
    if (this.failures.has(schema)) throw this.failures.get(schema);
    try {
      return this.load(schema, warn);
    } catch (error) {
      this.failures.set(schema, error);
      throw error;
    }
  }

  set(schema: GraphQLSchema, validator: SchemaValidator): void {
    this.validators.set(schema, validator);
  }
}
