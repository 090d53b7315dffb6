import { isObjectType, type GraphQLSchema } from 'graphql';
import { readOptions } from '../../core/option-table';
import { DeclarationError, throwIfAny, type Problem } from '../../core/problem';
import type { StatedContext, UserValue } from '../../core/value-type';
import { explainMisplacedOption, mergeOptions, VALIDATION_OPTIONS, type ValidationOptions } from '../options';
import { describeInputs } from '../print/descriptions';
import { earlierOptions, optionsOfPart } from '../read/merged-schemas';
import { readModel, readSchema } from '../read/read-schema';
import { NO_RULES } from '../read/warnings';
import { rememberWritten } from '../read/remembered-rules';
import { attach, attachedTo, type ResolverKey } from '../schema/attached';
import { inputsOf } from '../schema/inputs';
import { guardFunction } from './guard';
import { delegates, outOfReachProblems, outOfReachWarnings } from './out-of-reach';
import { publishRules } from './publish-rules';
import { SchemaValidator } from './schema-validator';
import {
  orderWarnings,
  ownDryRunWarnings,
  serverOnlyWarnings,
  unguardedProblems,
  unobservedWarnings,
  unownedWarnings,
  type FunctionOf,
} from './set-up';
import { hideDryRunFromGateways } from './subgraph';
import { guardSubscription } from './subscriptions';

/** How a server or a framework has a schema guarded. */
export interface Integration {
  /** Gets the warnings, unless the options have `onWarning`. Default: the console. */
  readonly warn?: (message: string) => void;
  /** The integration's own warnings. */
  readonly warningsFor?: (validator: SchemaValidator) => readonly string[];
  /** True if the framework also runs rules outside the schema, so that a schema without rules needs no warning. */
  readonly hasRulesElsewhere?: boolean;
  /** The validator of the schema that this one replaces, whose warnings are not repeated. */
  readonly previous?: SchemaValidator;
  /** True if the options are one server's. Otherwise they stay with the schema, and later calls build on them. */
  readonly isPerServer?: boolean;
  /**
   * True for a resolver whose wrapper should only store the check. The integration must then call `runDeferredCheck`
   * inside that resolver, after its own access checks: nothing else validates the field.
   */
  readonly defers?: (coordinate: string, key: ResolverKey) => boolean;
  /** The function that the framework was given for a field, if it has put wrappers of its own around that. */
  readonly givenFunctionOf?: FunctionOf;
}

const latestValidators = new WeakMap<GraphQLSchema, SchemaValidator>();
const schemaValidators = new WeakMap<GraphQLSchema, SchemaValidator>();
const validatorsOfCopies = new WeakMap<GraphQLSchema, SchemaValidator>();

/** The validator that guarded this very schema last. */
export function latestValidatorOf(schema: GraphQLSchema): SchemaValidator | undefined {
  return latestValidators.get(schema);
}

/** Like `latestValidatorOf`, but creates a validator for a copy of a guarded schema, as Pothos and `mapSchema` make. */
export function validatorOf(schema: GraphQLSchema): SchemaValidator | undefined {
  const known = latestValidators.get(schema) ?? validatorsOfCopies.get(schema);
  if (known || earlierOptions(inputsOf(schema)).length === 0) return known;
  const validator = createValidator(schema, {});
  validatorsOfCopies.set(schema, validator);
  return validator;
}

/** Reads and checks the schema's rules, and guards no field. */
export function createValidator(
  schema: GraphQLSchema,
  given: ValidationOptions,
  fallbackWarn?: Integration['warn'],
): SchemaValidator {
  const reading = readSchema(schema, given);
  throwIfAny(reading.problems);
  const warn = reading.options.onWarning ?? fallbackWarn;
  const earlier = earlierOptions(reading.inputs);
  if (earlier.length < 2) return new SchemaValidator(schema, reading, warn);
  const parts = new Map<ValidationOptions | undefined, SchemaValidator>();
  for (const part of earlier) {
    const options = optionsOfPart(part, reading.options, given);
    const { model } = readModel(schema, reading.inputs, options);
    const inputs = reading.inputs.filter(({ holder }) => attachedTo(holder).options === part);
    parts.set(part, new SchemaValidator(schema, { ...reading, options, model, inputs }, warn));
  }
  return new SchemaValidator(schema, reading, warn, (field) => parts.get(attachedTo(field).options));
}

/**
 * The validator for requests that do not come through a server's plugin, such as those of graphql-ws. If the schema was
 * validated before, they keep its options, and get none of the plugin's.
 */
function validatorBesidePlugin(
  ofServer: SchemaValidator,
  given: ValidationOptions,
  warn: Integration['warn'],
): SchemaValidator {
  const { schema, reading } = ofServer;
  if (Object.keys(given).length === 0 || earlierOptions(reading.inputs).length === 0) return ofServer;
  try {
    return schemaValidators.get(schema) ?? createValidator(schema, {}, warn);
  } catch (error) {
    // The schema has merged-in rules that need the plugin's lookups or constraints, so only its validator can run them.
    if (error instanceof DeclarationError) return ofServer;
    throw error;
  }
}

/** Guards the schema's fields in place. Throws a `DeclarationError`, and changes nothing, if a rule is invalid. */
export function guardSchema(
  schema: GraphQLSchema,
  given: ValidationOptions,
  {
    warn,
    warningsFor,
    hasRulesElsewhere = false,
    previous = latestValidators.get(schema),
    isPerServer = false,
    defers,
    givenFunctionOf,
  }: Integration = {},
): SchemaValidator {
  const validator = createValidator(schema, given, warn);
  throwIfAny(outOfReachProblems(validator));
  const { options, model, inputs } = validator.reading;
  const fallback = isPerServer ? validatorBesidePlugin(validator, given, warn) : validator;
  const reported = previous?.reading.warnings ?? [];
  const warnings = [
    ...validator.reading.warnings.filter(
      (warning) => !reported.includes(warning) && !(hasRulesElsewhere && warning === NO_RULES),
    ),
    ...orderWarnings(validator, givenFunctionOf),
    ...outOfReachWarnings(validator, isPerServer),
    ...(previous ? [] : [...ownDryRunWarnings(validator), ...unobservedWarnings(validator)]),
    ...unownedWarnings(validator, given),
    ...serverOnlyWarnings(given, fallback, validator),
    ...(warningsFor?.(validator) ?? []),
  ];
  publishRules(validator, fallback);
  rememberWritten(validator.reading);
  const isStitched = delegates(validator);
  for (const { name: coordinate, holder: field, members, parentType } of inputs) {
    if (!parentType) continue;
    const check = validator.checks.get(coordinate);
    const isMutation = parentType === schema.getMutationType();
    // A field without a check may get one from the options of a later call, and then needs this call's `authorize`.
    if (!isPerServer && (members.length > 0 || isMutation)) attach(field, { options: validator.optionsOf(field) });
    if (!check || !isObjectType(parentType)) continue;
    if (isStitched && isMutation) attach(field, { isGuardedBeforeDelegation: true });
    const target = {
      field,
      coordinate,
      validator: fallback,
      fieldResolver: options.fieldResolver,
      isPerServer,
      defers: (key: ResolverKey): boolean => defers?.(coordinate, key) ?? false,
    };
    if (parentType === schema.getSubscriptionType()) guardSubscription(target, parentType);
    else guardFunction(target, 'resolve');
  }
  hideDryRunFromGateways(schema);
  describeInputs(inputs, model, options.describe ?? true);
  for (const warning of warnings) validator.warn(warning);
  latestValidators.set(schema, validator);
  if (!isPerServer) schemaValidators.set(schema, validator);
  return validator;
}

/** The options that have an effect on the explanation of coercion errors. */
const EXPLAINING_OPTIONS = ['locale', 'locales', 'messages', 'limits', 'scalars', 'onWarning'];

function hasSameEntries(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return one === other;
  return Object.entries(one).every(([key, value]) => Reflect.get(other, key) === value);
}

/**
 * A validator that only explains errors, for a schema whose fields are guarded already. It wraps none.
 * Throws a `DeclarationError` if a rule or an option would have no effect.
 */
export function adoptGuardedSchema(
  schema: GraphQLSchema,
  given: ValidationOptions,
  warn?: Integration['warn'],
): SchemaValidator {
  const validator = createValidator(schema, given, warn);
  throwIfAny(unguardedProblems(validator));
  const earlier: Record<string, unknown> = { ...mergeOptions(earlierOptions(validator.reading.inputs)) };
  const idle = Object.entries(validator.options).filter(
    ([name, value]) => !EXPLAINING_OPTIONS.includes(name) && !hasSameEntries(value, earlier[name]),
  );
  throwIfAny(
    idle.map(([name]): Problem => ({
      coordinate: 'options',
      cause: `With \`enforce: false\`, "${name}" would have no effect.`,
      mend: 'Give it to applyValidation.',
    })),
  );
  hideDryRunFromGateways(schema);
  return validator;
}

/**
 * Makes a schema validate its arguments on any server, and returns that same schema. Applying again, or adding
 * `validationPlugin`, builds on these options and still validates once.
 */
export function applyValidation<Context = UserValue>(
  schema: GraphQLSchema,
  options: ValidationOptions<StatedContext<Context>> = {},
): GraphQLSchema {
  guardSchema(schema, readOptions(VALIDATION_OPTIONS, options, { explainUnknown: explainMisplacedOption }));
  return schema;
}
