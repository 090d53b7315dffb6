// The kinds of rows that the tables of options are made of.
import { checkedSteps } from './groups';
import { holdsEntries, type OptionRow } from './option-table';
import { isRecord, listOf } from './value-type';

type Cause = (label: string, value: unknown) => string;

const isMalformed: Cause = (label) => `${label} is malformed.`;

/** Quotes the value only if it is a text or a number, since an object may hold secrets. */
export const cannotBe: Cause = (label, value) => {
  if (typeof value === 'string') return `${label} cannot be "${value}".`;
  return typeof value === 'number' ? `${label} cannot be ${value}.` : isMalformed(label, value);
};

export const isText = (value: unknown): value is string => typeof value === 'string';
export const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

/** Takes the values that pass the test, as they are. */
export function accepting(test: (value: unknown) => boolean, mend: string, cause: Cause = isMalformed): OptionRow {
  return (value, label, report) => {
    if (!test(value)) report({ cause: cause(label, value), mend });
    return value;
  };
}

export function oneOf(...allowed: readonly string[]): OptionRow {
  return accepting((value) => allowed.includes(value as string), `Use one of: ${allowed.join(', ')}.`, cannotBe);
}

/** Lets `condition && value` leave the option out. */
export function unlessFalsy(row: OptionRow): OptionRow {
  return (value, label, report) => (value ? row(value, label, report) : undefined);
}

/** An object with a value for each name. It is not copied, so entries that are added later count. */
export function byName(entry: OptionRow): OptionRow {
  return unlessFalsy((value, label, report) => {
    if (!holdsEntries(value))
      report({ cause: `${label} is no object.`, mend: 'Give one with an entry for each name.' });
    else for (const [name, one] of Object.entries(value)) entry(one, `"${name}" in ${label.slice(1, -1)}`, report);
    return value;
  });
}

/** A list. A single value stands for a list of one, and `condition && value` may leave an entry out. */
export function oneOrMany(entry: OptionRow): OptionRow {
  return unlessFalsy((value, label, report) =>
    listOf(value)
      .filter((one) => one !== false)
      .map((one) => entry(one, `An entry of ${label}`, report)),
  );
}

/** Accepts any value: for options that are opaque to this package, or are checked where they are used. */
export const ANYTHING: OptionRow = (value) => value;

export const TEXT = accepting(isText, 'Give a text.');
export const NAMES = accepting(isTexts, 'Give a list of names.');

export const FUNCTION = accepting(
  (value) => typeof value === 'function',
  'Give a function.',
  (label) => `${label} is no function.`,
);

export const BOOLEAN = accepting(
  (value) => typeof value === 'boolean',
  'Give true or false.',
  (label) => `${label} is no boolean.`,
);

/** The boolean that a value spells, as environment variables do. Any other value stays as it is. */
export function toBoolean(value: unknown): unknown {
  if (!isText(value) && typeof value !== 'number') return value;
  const text = String(value).trim();
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  return /^(false|0|no|off|)$/i.test(text) ? false : value;
}

export const SWITCH: OptionRow = (value, label, report) => BOOLEAN(toBoolean(value), label, report);

export const GROUPS: OptionRow = (value, label, report) => {
  try {
    checkedSteps(value);
  } catch (error) {
    report({ cause: isMalformed(label, value), mend: (error as Error).message });
  }
  return value;
};

export const CONSTRAINTS = oneOrMany(
  accepting(
    (value) => (typeof value === 'function' || isRecord(value)) && 'definition' in value,
    'Give what defineConstraint returns.',
    (label) => `${label} is no constraint.`,
  ),
);
