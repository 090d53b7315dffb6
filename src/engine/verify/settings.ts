import type { ScalarOptions } from '../../core/meaning';
import { isStandardSchema } from '../../core/option';
import {
  accepting,
  BOOLEAN,
  byName,
  cannotBe,
  FUNCTION,
  isText,
  isTexts,
  oneOrMany,
  SWITCH,
  toBoolean,
  unlessFalsy,
} from '../../core/option-rows';
import { checkOptions, holdsEntries, type OptionRow, type OptionTable } from '../../core/option-table';
import { DEFAULT_LIMITS, type ValidatorOptions } from '../../core/settings';
import { suggestName } from '../../core/suggest';
import { isPromiseLike, isRecord } from '../../core/value-type';
import { isKnownZone } from '../../values/time-zones';

/** The longest delay that a timer takes. A longer one fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

const LIMIT = accepting(
  (limit) => limit === Infinity || (Number.isInteger(limit) && Number(limit) >= 1 && Number(limit) <= LONGEST_TIMEOUT),
  'Give a whole number of at least 1, or Infinity.',
  cannotBe,
);

const LIMITS: OptionRow = (limits, label, report) => {
  if (!holdsEntries(limits)) report({ cause: `${label} is no object.`, mend: 'Give one, such as { maxDepth: 20 }.' });
  else {
    for (const [name, limit] of Object.entries(limits)) {
      if (!Object.hasOwn(DEFAULT_LIMITS, name))
        report({ cause: `There is no limit "${name}".`, mend: suggestName(name, Object.keys(DEFAULT_LIMITS)) });
      else if (limit !== undefined && limit !== null) LIMIT(limit, `The limit "${name}"`, report);
    }
  }
  return limits;
};

const SCALAR_OPTIONS: OptionTable<ScalarOptions> = {
  read: FUNCTION,
  keepMessage: BOOLEAN,
};

const SCALAR = accepting(
  (value) => isRecord(value) && checkOptions<ScalarOptions>(SCALAR_OPTIONS, value).faults.length === 0,
  'Give { read: (parsed) => …, keepMessage: true }, or one of the two.',
);

function isLocale(locale: unknown): boolean {
  try {
    return isRecord(locale) && isRecord(locale.messages) && Intl.getCanonicalLocales(locale.tag as string).length === 1;
  } catch {
    return false;
  }
}

function isMessage(value: unknown): boolean {
  const texts = holdsEntries(value) ? Object.values(value) : [value];
  return texts.every((text) => text === undefined || text === null || isText(text));
}

const PAYLOAD_KEYS = accepting(
  (value) => typeof value === 'boolean' || isTexts(value),
  'Give true, false or a list of keys.',
);

type Warn = (message: string) => unknown;

/** Each logger is wrapped only once, because options are read again when passed on, and are compared by identity. */
const wrappedLoggers = new WeakMap<Warn, Warn>();

/** Nothing waits for an async logger. If it rejects, the warning goes to the console, and the process lives on. */
function withConsoleFallback(onWarning: Warn): Warn {
  const wrapped =
    wrappedLoggers.get(onWarning) ??
    ((message: string): void => {
      const sent = onWarning(message);
      if (isPromiseLike(sent))
        sent.then(undefined, (error: unknown) => console.warn(message, '`onWarning` failed:', error));
    });
  wrappedLoggers.set(onWarning, wrapped).set(wrapped, wrapped);
  return wrapped;
}

export const VALIDATOR_OPTIONS: OptionTable<ValidatorOptions> = {
  mappings: oneOrMany(
    accepting(holdsEntries, 'Give an object with the rules of each type, or what loadMapping returns.'),
  ),
  lookups: byName(FUNCTION),
  providers: byName(FUNCTION),
  callbacks: byName(FUNCTION),
  schemas: byName(
    accepting(
      isStandardSchema,
      'Give a schema of zod 3.24, valibot 1, ArkType 2 or a later version.',
      (label) => `${label} is no Standard Schema.`,
    ),
  ),
  registries: byName(accepting((value) => isRecord(value) && typeof value.get === 'function', 'Give a Map.')),
  scalars: byName(SCALAR),
  bail: SWITCH,
  messages: byName(accepting(isMessage, 'Give a text, or a text for each language tag.')),
  locales: oneOrMany(
    accepting(
      isLocale,
      'Import one from graphql-verdict/locales/de, or give { tag, messages }.',
      (label) => `${label} is no locale.`,
    ),
  ),
  exposePayload: (value, label, report) => {
    const meant = toBoolean(value);
    return PAYLOAD_KEYS(isText(meant) ? meant.split(/\s*,\s*/) : meant, label, report);
  },
  exposeValues: SWITCH,
  clock: FUNCTION,
  timeZone: accepting(
    (value) => typeof value === 'function' || isKnownZone(value),
    'Give an IANA name such as "Europe/Berlin", or a function that returns one.',
    (label, value) => (isText(value) ? `There is no time zone "${value}".` : cannotBe(label, value)),
  ),
  limits: unlessFalsy(LIMITS),
  allowUnsafePatterns: SWITCH,
  onWarning: (value, label, report) =>
    typeof value === 'function' ? withConsoleFallback(value as Warn) : FUNCTION(value, label, report),
};
