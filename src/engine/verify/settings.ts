import type { ScalarOptions } from '../../core/meaning';
import type { Fault } from '../../core/problem';
import { DEFAULT_LIMITS, type ValidatorOptions } from '../../core/settings';
import { suggestName } from '../../core/suggest';
import { isRecord, ownEntry } from '../../core/value-type';
import { isKnownZone } from '../../values/time-zones';
import { showGiven } from './options';

export const OPTION_NAMES: readonly (keyof ValidatorOptions)[] = [
  'mappings',
  'lookups',
  'providers',
  'callbacks',
  'registries',
  'scalars',
  'bail',
  'messages',
  'locales',
  'exposePayload',
  'exposeValues',
  'clock',
  'timeZone',
  'limits',
  'allowUnsafePatterns',
  'onWarning',
];

const SCALAR_OPTION_TYPES: Readonly<Record<keyof ScalarOptions, string>> = { read: 'function', keepMessage: 'boolean' };

/** The longest delay that a timer takes. A longer one fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

function isLanguageTag(tag: unknown): boolean {
  try {
    return Intl.getCanonicalLocales(tag as string).length === 1;
  } catch {
    return false;
  }
}

/** A misspelt option would switch a rule or a limit off without a word. */
export function* settingFaults(settings: ValidatorOptions, otherNames: readonly string[]): Generator<Fault> {
  const known = [...OPTION_NAMES, ...otherNames];
  for (const name of Object.keys(settings)) {
    if (!known.includes(name)) yield { cause: `There is no option "${name}".`, mend: suggestName(name, known) };
  }
  for (const [name, limit] of Object.entries<unknown>(settings.limits ?? {})) {
    const isCount = Number.isInteger(limit) && (limit as number) >= 1 && (limit as number) <= LONGEST_TIMEOUT;
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      yield { cause: `There is no limit "${name}".`, mend: suggestName(name, Object.keys(DEFAULT_LIMITS)) };
    else if (limit !== undefined && limit !== Infinity && !isCount) {
      yield {
        cause: `The limit "${name}" cannot be ${String(limit as number)}.`,
        mend: 'Give a whole number of at least 1, or Infinity.',
      };
    }
  }
  for (const table of ['lookups', 'providers', 'callbacks'] as const) {
    for (const [name, entry] of Object.entries<unknown>(settings[table] ?? {})) {
      if (typeof entry !== 'function')
        yield { cause: `"${name}" in ${table} is no function.`, mend: 'Give a function.' };
    }
  }
  for (const [name, options] of Object.entries<unknown>(settings.scalars ?? {})) {
    const entries = isRecord(options)
      ? Object.entries(options).filter(([, option]) => option !== undefined)
      : undefined;
    if (!entries?.every(([key, option]) => typeof option === ownEntry(SCALAR_OPTION_TYPES, key)))
      yield {
        cause: `"${name}" in scalars is malformed.`,
        mend: 'Give { read: (parsed) => …, keepMessage: true }, or one of the two.',
      };
  }
  const { timeZone } = settings;
  if (timeZone !== undefined && typeof timeZone !== 'function' && !isKnownZone(timeZone))
    yield {
      cause: `There is no time zone ${showGiven(timeZone)}.`,
      mend: 'Give an IANA name such as "Europe/Berlin", or a function that returns one.',
    };
  for (const locale of settings.locales ?? []) {
    if (isLanguageTag(locale.tag) && typeof locale.messages === 'object') continue;
    yield {
      cause: 'An entry of "locales" is no locale.',
      mend: 'Import one from graphql-verdict/locales/de, or give { tag, messages }.',
    };
  }
}
