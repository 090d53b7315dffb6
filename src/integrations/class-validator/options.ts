import { throwIfAny, type Fault } from '../../core/problem';
import { suggestName } from '../../core/suggest';
import { isPlainObject } from '../../core/value-type';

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
}

const SWITCHES: readonly string[] = [
  'always',
  'strictGroups',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
  'stopAtFirstError',
  'dismissDefaultMessages',
  'transform',
] satisfies (keyof ClassValidatorOptions)[];

function optionFault(name: string, value: unknown): Fault | undefined {
  if (value === undefined) return undefined;
  const malformed = `The option "${name}" is malformed.`;
  if (SWITCHES.includes(name))
    return typeof value === 'boolean' ? undefined : { cause: malformed, mend: 'Give true or false.' };
  if (name === 'groups') {
    const isNames = Array.isArray(value) && value.every((one) => typeof one === 'string');
    return isNames ? undefined : { cause: malformed, mend: 'Give a list of names.' };
  }
  const mend = ['whitelist', 'forbidNonWhitelisted', 'forbidUnknownValues'].includes(name)
    ? 'Remove it: GraphQL refuses the fields that the schema lacks.'
    : suggestName(name, [...SWITCHES, 'groups'], 'Remove it.');
  return { cause: `There is no option "${name}".`, mend };
}

export function verifyOptions(options: unknown): void {
  const faults = isPlainObject(options)
    ? Object.entries(options).flatMap(([name, value]) => optionFault(name, value) ?? [])
    : [{ cause: 'Its options are no object.', mend: 'Give one, or none.' }];
  throwIfAny(faults.map((fault) => ({ coordinate: 'classValidator', ...fault })));
}

export function skips(value: null | undefined, options: ClassValidatorOptions): boolean {
  const own = value === null ? options.skipNullProperties : options.skipUndefinedProperties;
  return own === true || options.skipMissingProperties === true;
}
