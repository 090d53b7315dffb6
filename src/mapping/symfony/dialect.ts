import { isBuiltIn } from '../../constraints/catalogue';
import { isPlainObject, listOf, ownEntry } from '../../core/value-type';
import type { RuleDraft } from '../read-context';
import { translateCallback, translateChoiceCallback } from './callbacks';
import { messageOptionsOf, translateMessages } from './messages';
import { translatePattern, UntranslatablePattern } from './pattern';

type ByConstraint<T> = Readonly<Record<string, T>>;

/** Besides these, whatever has `allowEmpty` allows it. */
const DEFAULTS: ByConstraint<Readonly<Record<string, unknown>>> = {
  notBlank: { trim: false },
  ip: { version: '4' },
  url: { requireTld: false },
  dateTime: { format: 'Y-m-d H:i:s' },
  file: { allowEmpty: false },
  image: { allowEmpty: false },
};

/** Options that we lack, with the one value that says what happens here anyway. */
const IMPLIED: ByConstraint<Readonly<Record<string, unknown>>> = {
  length: { charset: 'UTF-8' },
  valid: { traverse: true },
  choice: { strict: true },
  atLeastOneOf: { includeInternalMessages: false },
};

const FILE_OPTIONS = ['binaryFormat', 'filenameMaxLength'];

const UNSUPPORTED_OPTIONS: ByConstraint<readonly string[]> = {
  regex: ['htmlPattern'],
  unique: ['errorPath'],
  timezone: ['zone', 'countryCode', 'intlCompatible'],
  noSuspiciousCharacters: ['checks', 'restrictionLevel', 'locales'],
  file: FILE_OPTIONS,
  image: [...FILE_OPTIONS, 'allowSquare', 'allowLandscape', 'allowPortrait', 'detectCorrupted'],
};

/** What to do instead of a Symfony constraint that we lack. */
export const UNSUPPORTED_CONSTRAINTS: Readonly<Record<string, string>> = {
  Cascade: 'Put Valid on each nested property.',
  Traverse: 'Put Valid on the property that holds the list.',
  UniqueEntity: 'Use NotTaken with a lookup.',
  GroupSequence: 'Use the key group_sequence.',
};

const TYPE_NAMES: Readonly<Record<string, string | readonly string[]>> = {
  long: 'integer',
  double: 'float',
  real: 'float',
  'finite-float': 'finite-number',
  scalar: ['string', 'number', 'boolean'],
  iterable: 'array',
  countable: 'array',
  datetime: 'date',
  datetimeimmutable: 'date',
  datetimeinterface: 'date',
};

function translateRegex(draft: RuleDraft): void {
  const written = draft.options.get('pattern');
  if (typeof written !== 'string') return;
  if (draft.take('flags') !== undefined)
    draft.refuse('flags', { cause: 'A delimited pattern has no "flags".', mend: 'Put them after the delimiter.' });
  try {
    const { pattern, flags } = translatePattern(written);
    draft.options.set('pattern', pattern);
    if (flags !== '') draft.options.set('flags', flags);
  } catch (error) {
    if (!(error instanceof UntranslatablePattern)) throw error;
    draft.refuse('pattern', { cause: `The pattern ${written} ${error.message}.`, mend: error.mend });
  }
}

const TRANSLATIONS: ByConstraint<(draft: RuleDraft, onObject: boolean) => void> = {
  regex: translateRegex,
  callback: translateCallback,
  choice(draft) {
    translateChoiceCallback(draft);
    // The keys of a PHP array are only labels.
    const choices = draft.options.get('choices');
    if (isPlainObject(choices)) draft.options.set('choices', Object.values(choices));
  },
  expression({ options }) {
    const negate = options.get('negate');
    if (typeof negate === 'boolean') options.set('negate', !negate);
  },
  type({ options }) {
    const translate = (name: unknown): unknown =>
      typeof name === 'string'
        ? (ownEntry(TYPE_NAMES, name.replace(/^\\/, '').toLowerCase()) ?? name.toLowerCase())
        : name;
    const given = options.get('type');
    if (given) options.set('type', listOf(given).flatMap(translate));
  },
  notCompromisedPassword({ options }) {
    const skips = options.get('skipOnError');
    if (typeof skips !== 'boolean') return;
    options.delete('skipOnError');
    options.set('onError', skips ? 'accept' : 'fail');
  },
};

function refuseUnsupported(draft: RuleDraft): void {
  const { name } = draft.definition;
  const implied = ownEntry(IMPLIED, name) ?? {};
  for (const option of ['normalizer', ...(ownEntry(UNSUPPORTED_OPTIONS, name) ?? []), ...Object.keys(implied)]) {
    const value = Object.hasOwn(draft.definition.options, option) ? undefined : draft.take(option);
    if (value === undefined || value === implied[option]) continue;
    const trims = name === 'notBlank' && value === 'trim';
    draft.refuse(option, {
      cause: `Symfony's option "${option}" of ${name} is not supported.`,
      mend: trims ? 'Write trim: true.' : 'Remove it, or use a constraint of your own.',
    });
  }
}

/** Rewrites a rule's options so that they mean here what they mean in Symfony. */
export function applyDialect(draft: RuleDraft, onObject: boolean): void {
  const { definition, options } = draft;
  translateMessages(draft);
  if (!isBuiltIn(definition)) return;
  refuseUnsupported(draft);
  ownEntry(TRANSLATIONS, definition.name)?.(draft, onObject);
  const defaults = {
    ...('allowEmpty' in definition.options && { allowEmpty: true }),
    ...ownEntry(DEFAULTS, definition.name),
  };
  const refs = options.get('refs');
  for (const [option, value] of Object.entries(defaults))
    if (!(isPlainObject(refs) && option in refs)) options.set(option, options.get(option) ?? value);
}

/** Finds the signs of a Symfony file that is read without its dialect, and would be misread. */
export function refuseDialect(draft: RuleDraft): void {
  const refuse = (option: string, what: string, instead: string): void =>
    draft.refuse(option, {
      cause: `${what} is Symfony's spelling.`,
      mend: `Load the file with dialect: 'symfony', or ${instead}.`,
    });
  for (const option of Object.keys(messageOptionsOf(draft)))
    if (option !== 'message' && draft.take(option) !== undefined)
      refuse(option, `"${option}"`, 'give "message" by code');
  const [pattern, message] = [draft.options.get('pattern'), draft.options.get('message')];
  if (
    isBuiltIn(draft.definition) &&
    typeof pattern === 'string' &&
    /^([/#~])(?:\^.*|.*[^\\]\$)\1[a-zA-Z]*$/.test(pattern)
  )
    refuse('pattern', `The delimited pattern ${pattern}`, 'leave out the delimiters');
  const placeholder = typeof message === 'string' ? /\{\{ \w+ \}\}/.exec(message) : null;
  if (placeholder) refuse('message', placeholder[0], "write an option's name in single braces");
}
