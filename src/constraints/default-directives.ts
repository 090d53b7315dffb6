/**
 * The constraints that `constraintTypeDefs` defines. This list never grows, because a new directive would break a
 * schema that has its own of that name. Every other built-in constraint gets its directive only on request.
 */
const DEFAULT_DIRECTIVES = `
  all atLeastOneOf base64 bic blank callback cardScheme choice cidr collection contains count country cssColor
  currency date dateTime divisibleBy email endsWith equalTo exists expression file future greaterThan
  greaterThanOrEqual hostname iban identicalTo image ip isFalse isNull isTrue isbn isin issn json language length
  lessThan lessThanOrEqual locale luhn macAddress negative negativeOrZero noSuspiciousCharacters notBlank
  notCompromisedPassword notContains notEqualTo notIdenticalTo notNull notTaken passwordStrength past phone positive
  positiveOrZero present range regex sequentially slug startsWith switchOn time timezone type ulid unique url uuid
  valid week when wordCount
`;

let names: ReadonlySet<string> | undefined;

export function isDefaultDirective(name: string): boolean {
  return (names ??= new Set(DEFAULT_DIRECTIVES.match(/\w+/g))).has(name);
}
