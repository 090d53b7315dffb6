import type { GraphQLSchema } from 'graphql';
import { ANYTHING, GROUPS, TEXT, unlessFalsy } from '../../core/option-rows';
import { readCallOptions, readOptions, type OptionTable } from '../../core/option-table';
import { isPromiseLike, type StatedContext, type UserValue } from '../../core/value-type';
import { createValidator, latestValidatorOf, validatorOf } from '../enforce/apply';
import type { SchemaValidator } from '../enforce/schema-validator';
import { mergeOptions, VALIDATION_OPTIONS, type ValidationOptions } from '../options';
import { idleGroupWarnings } from '../read/warnings';
import { Targets } from './targets';
import type { ValidateOptions, ValidationResult } from './value-check';

export interface InputValidator<Context = UserValue> {
  /**
   * `type` is written as a variable's, such as `RowInput!` or `[RowInput!]!`. It may also be a field, such as
   * `Mutation.save`, and `value` is then that field's arguments. Rejects if a rule throws.
   */
  validate<Value = UserValue>(
    type: string,
    value: unknown,
    options?: ValidateOptions<Context>,
  ): Promise<ValidationResult<Value>>;
}

const VALIDATE_OPTIONS: OptionTable<ValidateOptions> = { context: ANYTHING, groups: GROUPS, locale: unlessFalsy(TEXT) };

function schemaValidatorOf(schema: GraphQLSchema, given: ValidationOptions | undefined): SchemaValidator {
  const earlier = validatorOf(schema);
  if (earlier && !given) return earlier;
  const validator = createValidator(
    schema,
    mergeOptions([earlier?.reading.given ?? {}, given ?? {}]),
    earlier?.onWarning,
  );
  const { model, warnings } = validator.reading;
  // A group that no operation asks for may be meant for `validate`.
  const needless = [...(earlier?.reading.warnings ?? []), ...idleGroupWarnings(model)];
  for (const warning of warnings) if (!needless.includes(warning)) validator.warn(warning);
  return validator;
}

function createInputValidator(schema: GraphQLSchema, given?: ValidationOptions): InputValidator {
  let targets = new Targets(schemaValidatorOf(schema, given));
  let latest = latestValidatorOf(schema);
  return {
    async validate(type, value, options): Promise<ValidationResult> {
      if (typeof type !== 'string')
        throw new TypeError("validate takes the type's name first, as in validate('RowInput!', row).");
      // GraphQL would read a promise as an object without fields.
      if (isPromiseLike(value)) throw new TypeError('The value is a promise. Await it first.');
      // A plugin validates its schema only when the server starts, and may bring more rules.
      if (latest !== latestValidatorOf(schema)) {
        targets = new Targets(schemaValidatorOf(schema, given));
        latest = latestValidatorOf(schema);
      }
      return targets.checkOf(type).validate(value, readCallOptions(VALIDATE_OPTIONS, options));
    },
  };
}

const withoutOptions = new WeakMap<GraphQLSchema, InputValidator>();

/**
 * Validates values against a schema's rules outside a request, as in an import, a queue or a test. `options` add to
 * those that the schema was validated with. It changes nothing in the schema, and throws a `DeclarationError` for faulty rules.
 */
export function validatorFor<Context = UserValue>(
  schema: GraphQLSchema,
  options?: ValidationOptions<StatedContext<Context>>,
): InputValidator<NoInfer<Context>> {
  if (options) return createInputValidator(schema, readOptions(VALIDATION_OPTIONS, options));
  const validator = withoutOptions.get(schema) ?? createInputValidator(schema);
  withoutOptions.set(schema, validator);
  return validator;
}
