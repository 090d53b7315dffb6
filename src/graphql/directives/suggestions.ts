// Suggests what the author of an undefined directive may have meant.
import { distance, nearestName } from '../../core/suggest';
import type { DirectiveSpec } from './plain-directives';
import { directiveName } from './type-defs';

/** The directives of GraphQL and of federation that stand on inputs, or that resemble ours. */
const WELL_KNOWN = `deprecated oneOf specifiedBy key link tag inaccessible cost listSize context fromContext requires
  provides external shareable override policy authenticated requiresScopes cacheTag cacheControl connect`.split(/\s+/);

/** Maps each rule, as it is written here, to the names that other libraries use for it. */
const GUESSES: Readonly<Record<string, string>> = {
  'range(min:)': 'min minimum minValue minDate',
  'range(max:)': 'max maximum maxValue maxDate',
  'range(min:, max:)': 'between inRange',
  'length(min:)': 'minLength minLen',
  'length(max:)': 'maxLength maxLen',
  'length(min:, max:)': 'size stringLength',
  'count(min:)': 'minItems minSize arrayMinSize',
  'count(max:)': 'maxItems maxSize arrayMaxSize',
  notNull: 'required nonNull defined mandatory',
  notBlank: 'notEmpty nonEmpty nonBlank',
  'regex(pattern:)': 'pattern matches match regexp',
  'choice(choices:)': 'in enum choices allowedValues',
  'greaterThan(value:)': 'gt exclusiveMin exclusiveMinimum',
  'greaterThanOrEqual(value:)': 'gte',
  'lessThan(value:)': 'lt exclusiveMax exclusiveMaximum',
  'lessThanOrEqual(value:)': 'lte',
  'equalTo(value:)': 'eq equals same sameAs',
  'notEqualTo(value:)': 'ne notEquals',
  'divisibleBy(value:)': 'multipleOf',
  'expression(expression:)': 'assert refine',
  'when(expression:, constraints:)': 'validateIf requiredIf',
  positiveOrZero: 'nonNegative',
  negativeOrZero: 'nonPositive',
  unique: 'uniqueItems arrayUnique distinct',
  valid: 'validateNested',
  email: 'emailAddress',
  url: 'uri',
  uuid: 'guid',
  ip: 'ipv4 ipv6 ipAddress',
  phone: 'phoneNumber mobilePhone',
  cardScheme: 'creditCard',
  cssColor: 'hexColor color',
  objectId: 'mongoId',
  postalCode: 'zip zipCode postcode',
  hex: 'hexadecimal',
  passwordStrength: 'strongPassword',
};

export function isWellKnownDirective(name: string): boolean {
  return WELL_KNOWN.includes(name);
}

/**
 * The directive that `name` misspells. It may be another library's, so it must be very close or have matching
 * arguments.
 */
export function misspeltDirective(
  name: string,
  args: readonly string[],
  ours: readonly Pick<DirectiveSpec, 'name' | 'args'>[],
): string | undefined {
  const nearestOne = nearestName(
    name,
    ours.map((one) => one.name),
  );
  const nearest = ours.find((one) => one.name === nearestOne);
  if (!nearest || isWellKnownDirective(name)) return undefined;
  if (args.length > 0 && args.every((given) => nearest.args.some((arg) => arg.name === given))) return nearest.name;
  const allowed = name.length < (args.length > 0 ? 6 : 3) ? 0 : name.length < 8 ? 1 : 2;
  return distance(name.toLowerCase(), nearest.name.toLowerCase()) <= allowed ? nearest.name : undefined;
}

/** The fix for a name that is a common guess, that has class-validator's `is` before it, or that lacks the prefix. */
export function adviceForGuess(name: string, ours: readonly { name: string }[], prefix = ''): string | undefined {
  if (isWellKnownDirective(name)) return undefined;
  const bare = (name.startsWith(prefix) ? name.slice(prefix.length) : name).toLowerCase();
  const ourName = (plain: string): string | undefined =>
    ours.find((one) => one.name.toLowerCase() === directiveName(prefix, plain).toLowerCase())?.name;
  for (const guess of [bare, bare.replace(/^is/, '')]) {
    const [spelling = guess] =
      Object.entries(GUESSES).find(([, names]) => names.toLowerCase().split(' ').includes(guess)) ?? [];
    if (ourName(guess)) return `Use @${ourName(guess) ?? ''}.`;
    const [plain = '', options = ''] = spelling.split(/(?=\()/);
    const found = ourName(plain);
    if (found) return `Use @${found}${options}${plain === 'notNull' ? ', or make the type non-null with "!"' : ''}.`;
  }
  return undefined;
}
