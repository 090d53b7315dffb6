import { isObjectType, type GraphQLSchema } from 'graphql';
import { throwIfAny } from '../../core/problem';
import type { ValidationOptions } from '../options';
import { describeInputs } from '../print/descriptions';
import { readSchema } from '../read/read-schema';
import { attach } from '../schema/attached';
import { SchemaValidator } from './schema-validator';
import { hideDryRunFromGateways } from './subgraph';
import { guardField, guardSubscription, type ResolverKey } from './wrap';

/** How a server or a framework has a schema guarded. */
export interface Integration {
  /** Gets the warnings, unless the options have `onWarning`. Default: the console. */
  readonly warn?: (message: string) => void;
  /** True if the options are one server's. Otherwise they stay with the schema, and later calls build on them. */
  readonly isPerServer?: boolean;
  /**
   * True for a function whose wrapper is only to store the check. The integration must then call `runDeferredCheck`
   * inside that function, after its own access checks: nothing else validates the field.
   */
  readonly defers?: (coordinate: string, key: ResolverKey) => boolean;
}

const latestValidators = new WeakMap<GraphQLSchema, SchemaValidator>();

/** The validator that guarded this very schema object last. */
export function validatorOf(schema: GraphQLSchema): SchemaValidator | undefined {
  return latestValidators.get(schema);
}

/** Guards the schema's fields in place. Throws a `DeclarationError`, and changes nothing, if a rule is invalid. */
export function guardSchema(
  schema: GraphQLSchema,
  given: ValidationOptions,
  { warn = console.warn, isPerServer = false, defers }: Integration = {},
): SchemaValidator {
  const reading = readSchema(schema, given);
  const { options, model, inputs, problems, warnings } = reading;
  throwIfAny(problems);
  const validator = new SchemaValidator(schema, reading);
  for (const { name: coordinate, holder: field, parentType } of inputs) {
    if (!parentType || !validator.checks.has(coordinate)) continue;
    if (!isPerServer) attach(field, { options });
    if (!isObjectType(parentType)) continue;
    const guard = parentType === schema.getSubscriptionType() ? guardSubscription : guardField;
    guard({ field, coordinate, validator, defers: (key) => defers?.(coordinate, key) ?? false });
  }
  hideDryRunFromGateways(schema);
  describeInputs(inputs, model, options.describe ?? true);
  const reported = validatorOf(schema)?.reading.warnings ?? [];
  for (const warning of warnings)
    if (!reported.includes(warning)) (options.onWarning ?? warn)(`graphql-verdict: ${warning}`);
  latestValidators.set(schema, validator);
  return validator;
}

/**
 * Makes a schema validate its arguments on any server, and returns that same schema. Applying again, or adding
 * `validationPlugin`, builds on these options and still validates once.
 */
export function applyValidation(schema: GraphQLSchema, options: ValidationOptions = {}): GraphQLSchema {
  guardSchema(schema, options);
  return schema;
}
