// Reads the options of an entry point by a table that has one row for each. A misspelt or malformed option would
// otherwise switch a rule or a limit off without a word.
import { throwIfAny, type Fault } from './problem';
import { distance, suggestName } from './suggest';
import { isPlainObject, isPromiseLike, isRecord } from './value-type';

/** Checks one option's value, reports its faults and returns it normalised. `label` names the value in a message. */
export type OptionRow = (value: unknown, label: string, report: (fault: Fault) => void) => unknown;

/** An option of the interface that has no row is a compile error. */
export type OptionTable<Options> = Readonly<Record<keyof Options, OptionRow>>;

export interface EntryPoint {
  /** Where a `DeclarationError` says that the faults are. Default: `options`. */
  readonly coordinate?: string;
  /** Rewords the fault for a name that has no row. */
  readonly explainUnknown?: (name: string, fault: Fault) => Fault;
  /** Called for each unknown option, in place of a fault. A likely misspelling is still a fault. */
  readonly onUnknown?: (name: string) => void;
  /** Ignores all unknown options, even likely misspellings. Default: false. */
  readonly ignoresUnknown?: boolean;
}

const SHORT_NAME = 7;

function isMisspelling(name: string, known: readonly string[]): boolean {
  return known.some((one) => distance(name.toLowerCase(), one.toLowerCase()) <= (one.length <= SHORT_NAME ? 1 : 2));
}

/** Whether a value can be an options object. A promise, a `Map` and the like cannot: they would look empty. */
export function holdsEntries(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) || (isRecord(value) && !isPromiseLike(value) && !(Symbol.iterator in value));
}

/** The methods and accessors of an instance are options too. */
function entriesOf(given: Record<string, unknown>, table: object): [string, unknown][] {
  const entries = Object.entries(given);
  if (isPlainObject(given)) return entries;
  for (const name of Object.keys(table)) {
    const value: unknown = Object.hasOwn(given, name) ? undefined : given[name];
    entries.push([name, typeof value === 'function' ? value.bind(given) : value]);
  }
  return entries;
}

/** The options as their rows read them, without those that are null, undefined or faulty. */
export function checkOptions<Options>(
  table: OptionTable<Options>,
  given: Options | undefined,
  { explainUnknown, onUnknown, ignoresUnknown }: EntryPoint = {},
): { options: Options; faults: Fault[] } {
  const options: Record<string, unknown> = {};
  const faults: Fault[] = [];
  const report = (fault: Fault): void => void faults.push(fault);
  // `paths.map(loadMapping)` passes an index in the place of the options.
  const entries: unknown = !given || typeof given === 'number' ? {} : given;
  if (!holdsEntries(entries)) {
    const mend = isPromiseLike(entries) ? 'Await the promise.' : 'Give an object, or none.';
    return { options: options as Options, faults: [{ cause: 'The options are no object.', mend }] };
  }
  for (const [name, value] of entriesOf(entries, table)) {
    if (value === undefined) continue;
    if (Object.hasOwn(table, name)) {
      const faultsBefore = faults.length;
      const meant = value === null ? undefined : table[name as keyof Options](value, `"${name}"`, report);
      if (meant !== undefined && faults.length === faultsBefore) options[name] = meant;
    } else if (ignoresUnknown) continue;
    else if (onUnknown && !isMisspelling(name, Object.keys(table))) onUnknown(name);
    else {
      const fault = { cause: `There is no option "${name}".`, mend: suggestName(name, Object.keys(table)) };
      report(explainUnknown?.(name, fault) ?? fault);
    }
  }
  return { options: options as Options, faults };
}

/** For start-up. Throws a `DeclarationError` with every fault. */
export function readOptions<Options>(
  table: OptionTable<Options>,
  given: Options | undefined,
  entryPoint: EntryPoint = {},
): Options {
  const { options, faults } = checkOptions(table, given, entryPoint);
  throwIfAny(faults.map((fault) => ({ coordinate: entryPoint.coordinate ?? 'options', ...fault })));
  return options;
}

/** For a function whose `DeclarationError` is about the rules that it reads. Throws a `TypeError` with every fault. */
export function readCallOptions<Options>(
  table: OptionTable<Options>,
  given: Options | undefined,
  entryPoint?: EntryPoint,
): Options {
  const { options, faults } = checkOptions(table, given, entryPoint);
  if (faults.length > 0) throw new TypeError(faults.map(({ cause, mend }) => `${cause} ${mend}`).join('\n'));
  return options;
}

/** An `onUnknown` that warns of each name once. */
export function warnOfIgnored(subject: string, warn?: (message: string) => unknown): (name: string) => void {
  const warned = new Set<string>();
  return (name) => {
    if (warned.has(name)) return;
    warned.add(name);
    (warn ?? console.warn)(`graphql-verdict: ${subject} has no option "${name}", and ignores it. Remove it.`);
  };
}
