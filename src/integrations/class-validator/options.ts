import { accepting, isTexts, SWITCH } from '../../core/option-rows';
import { readOptions, type OptionTable } from '../../core/option-table';
import { isRecord } from '../../core/value-type';

/** The options of class-validator's `validate` that decide a verdict, and the `transform` of Nest's pipe. */
export interface ClassValidatorOptions {
  /** The groups to validate where an operation asks for none. Default: every rule runs. */
  readonly groups?: readonly string[];
  /** Puts rules without `groups` into every group. Default: false. */
  readonly always?: boolean;
  /** Skips rules with `groups` where no group is asked for. Default: false. */
  readonly strictGroups?: boolean;
  /** Skips all but `@IsDefined` on null and absent values. Default: false, but true beside type-graphql's `validate`. */
  readonly skipMissingProperties?: boolean;
  /** The same for null only. Default: false. */
  readonly skipNullProperties?: boolean;
  /** The same for absent values only. Default: false. */
  readonly skipUndefinedProperties?: boolean;
  /** Stops a property's rules at its first violation. Default: false. */
  readonly stopAtFirstError?: boolean;
  /** Uses a general message for a rule without `message`. Default: false. */
  readonly dismissDefaultMessages?: boolean;
  /** Whether rules judge the result of class-transformer's `@Transform`. Default: they do not, with a warning. */
  readonly transform?: boolean;
  /** class-transformer's options under `transform`, such as `enableImplicitConversion`. Default: none. */
  readonly transformOptions?: object;
  /** Gives the rules that class-validator or Nest's pipe used to skip the severity `report`. Default: false. */
  readonly reportSkipped?: boolean;
}

const CLASS_VALIDATOR_OPTIONS: OptionTable<ClassValidatorOptions> = {
  groups: accepting(isTexts, 'Give a list of names.', (label) => `The option ${label} is malformed.`),
  always: SWITCH,
  strictGroups: SWITCH,
  skipMissingProperties: SWITCH,
  skipNullProperties: SWITCH,
  skipUndefinedProperties: SWITCH,
  stopAtFirstError: SWITCH,
  dismissDefaultMessages: SWITCH,
  transform: SWITCH,
  transformOptions: accepting(isRecord, 'Give an object.'),
  reportSkipped: SWITCH,
};

const WHITELIST_OPTIONS = ['whitelist', 'forbidNonWhitelisted', 'forbidUnknownValues'];
const WHITELIST_ADVICE =
  'Remove it: GraphQL refuses the fields that the schema lacks. It lets any key into a JSON scalar, so for those use VerdictPipe on Nest, or keep the option validate of type-graphql.';

export function readClassValidatorOptions(given: ClassValidatorOptions): ClassValidatorOptions {
  return readOptions(CLASS_VALIDATOR_OPTIONS, given, {
    coordinate: 'classValidator',
    explainUnknown: (name, fault) => (WHITELIST_OPTIONS.includes(name) ? { ...fault, mend: WHITELIST_ADVICE } : fault),
  });
}

export function skips(value: null | undefined, options: ClassValidatorOptions): boolean {
  const own = value === null ? options.skipNullProperties : options.skipUndefinedProperties;
  return own === true || options.skipMissingProperties === true;
}
