import { regex } from '../../constraints';
import { listOf, ownEntry } from '../../core/value-type';
import { hasNamespace, lastSegment, withoutLeadingBackslash } from '../class-names';
import type { RuleDraft } from '../read-context';
import { POSIX_CLASSES } from './pattern-escapes';
import { ruleInPlaceOf, type Replacement } from './replacement';

/** PHP's types and standard classes, in lower case. */
const PHP_TYPES: Readonly<Record<string, string | readonly string[]>> = {
  long: 'integer',
  double: 'float',
  real: 'float',
  'finite-float': 'finite-number',
  scalar: ['string', 'number', 'boolean'],
  iterable: 'array',
  countable: 'array',
  traversable: 'array',
  arrayaccess: 'array',
  stdclass: 'object',
  datetime: 'date',
  datetimeimmutable: 'date',
  datetimeinterface: 'date',
};

function translateName(name: unknown): unknown {
  if (typeof name !== 'string') return name;
  const lower = withoutLeadingBackslash(name).toLowerCase();
  if (!hasNamespace(name)) return ownEntry(PHP_TYPES, lower) ?? lower;
  // Input has no PHP classes, so all that is left to check is the kind of value.
  return lastSegment(name).endsWith('Collection') ? 'array' : 'object';
}

/** `digit`, `alpha` and the other ctype names describe a string's characters, so they become a pattern. */
function translateCharacterTypes(names: readonly string[], draft: RuleDraft): Replacement {
  draft.options.set('type', 'string');
  const members = names.map((name) => POSIX_CLASSES.get(name)?.[0]);
  if (members.includes(undefined))
    draft.refuse('type', {
      cause: `The types ${names.join(', ')} mix kinds of value with kinds of character.`,
      mend: 'Write one Type rule for each, inside AtLeastOneOf.',
    });
  const pattern = `^(?:${members.map((one) => `[${one}]+`).join('|')})$`;
  return (rule) => {
    const written = rule.options.message;
    const message = typeof written === 'string' ? written.replaceAll('{type}', names.join(', ')) : written;
    return [ruleInPlaceOf(rule, regex, { ...rule.options, type: undefined, pattern, message })];
  };
}

export function translateType(draft: RuleDraft): Replacement | undefined {
  const given = draft.options.get('type');
  if (!given) return undefined;
  const all = listOf<unknown>(given).flatMap(translateName);
  // Null passes every Type rule already.
  const names = all.filter((name) => name !== null && name !== 'null');
  if (names.length === 0 && all.length > 0)
    draft.refuse('type', { cause: 'Type allows only null here.', mend: 'Use IsNull.' });
  draft.options.set('type', names);
  return names.some((name) => POSIX_CLASSES.has(name as string))
    ? translateCharacterTypes(names.map(String), draft)
    : undefined;
}
