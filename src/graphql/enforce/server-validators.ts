import type { GraphQLSchema } from 'graphql';
import { BOOLEAN } from '../../core/option-rows';
import { readOptions, type OptionTable } from '../../core/option-table';
import type { UserValue } from '../../core/value-type';
import { VALIDATION_OPTIONS, type ValidationOptions } from '../options';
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

/** `enforce` is no switch that a text can turn off: an empty environment variable must not stop the plugin's checks. */
const PLUGIN_OPTIONS: OptionTable<PluginOptions> = { ...VALIDATION_OPTIONS, enforce: BOOLEAN };

type Warn = (message: string) => void;

/** What a server's plugin keeps: a validator for each schema that the server loads. */
export class ServerValidators {
  readonly enforces: boolean;
  private readonly validators = new WeakMap<GraphQLSchema, SchemaValidator>();
  /** A server only logs what is thrown for a schema that it loads later, and then serves that schema. */
  private readonly failures = new WeakMap<GraphQLSchema, unknown>();
  private latest: SchemaValidator | undefined;

  constructor(private readonly options: PluginOptions | undefined) {
    this.enforces = options?.enforce !== false;
  }

  /** Reads the schema, even if it was read before. */
  load(schema: GraphQLSchema, warn?: Warn): SchemaValidator {
    const { enforce: _, ...given } = readOptions(PLUGIN_OPTIONS, this.options);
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
