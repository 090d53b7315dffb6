import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP, type Groups } from '../../core/groups';
import { printPath, startsWithPath, type Path, type PathKey } from '../../core/path';
import type { ValidatorOptions } from '../../core/settings';
import { toJson } from '../../core/template';
import { isRecord, ownEntry } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import { Reporter } from '../../engine/run/reporter';
import { coerce } from './coerce';
import type { CallSpec, FormSpec } from './spec';
import { gatherTypes, type Types } from './types';

export type Verdict = Violation[] | Promise<Violation[]>;

export type Values = Record<PathKey, unknown>;

interface Setting {
  readonly types: Types;
  readonly settings: ValidatorOptions;
  readonly locale: string | undefined;
  readonly report: (rule: BoundRule, failure: Failure, path: PathKey[]) => Violation;
}

/** Prepares a type's rules for coerced values: under `groups`, or else under those of its `validate`. */
export type Runner = (typeName: string, groups: Groups | undefined, setting: Setting) => (values: Values) => Verdict;

/** Goes on at once, unless one of the verdicts is pending. */
export function whenAll<T>(verdicts: Verdict[], next: (lists: Violation[][]) => T): T | Promise<T> {
  return verdicts.every(Array.isArray) ? next(verdicts) : Promise.all(verdicts.map(async (one) => one)).then(next);
}

function argumentsOf({ args, variables }: CallSpec, values: Values): unknown {
  const filled = toJson(args) as Values;
  for (const [name, ...path] of variables) {
    const key = path.pop() as PathKey;
    path.reduce((holder, step) => holder[step] as Values, filled)[key] = ownEntry(values, name);
  }
  return filled;
}

/** A violation of a literal, or of an object that the operation builds, belongs to no variable. */
function inVariables(violation: Violation, { variables }: CallSpec): Violation {
  const use = variables.find(([, ...at]) => startsWithPath(violation.path, at));
  const path = use ? [use[0], ...violation.path.slice(use.length - 1)] : [];
  return { ...violation, path, propertyPath: printPath(path) };
}

/** What rules say of a refused value, or of a list with a hole in its place, would mislead. */
function hides({ path: refused }: Violation, path: Path): boolean {
  const isItsList = typeof refused[path.length] === 'number' && refused.length === path.length + 1;
  return refused.length > 0 && (isItsList ? startsWithPath(refused, path) : startsWithPath(path, refused));
}

/** Plans a generated form, and gives the function that finds a value's violations. */
export function createJudge(
  { type, calls }: FormSpec,
  runner: Runner,
  settings: ValidatorOptions,
  { locale, groups = DEFAULT_GROUP }: { locale?: string; groups?: Groups },
): (value: unknown) => Verdict {
  const types = gatherTypes([type, ...(calls ?? []).map(({ field }) => field)]);
  const { name, fields = {} } = type();
  const reporter = new Reporter(settings);
  const messages = reporter.messagesFor(locale);
  const report: Setting['report'] = (rule, failure, path) =>
    reporter.violation(rule, failure, path, undefined, messages);
  const setting = { types, settings, locale, report };

  function coerced(value: unknown, typeName: string, refused: Violation[]): Values | undefined {
    return coerce(value, { kind: 'object', name: typeName, nonNull: true }, [], {
      types,
      refuse: (path, failure) => void refused.push(report(BUILT_IN_RULE, failure, path)),
    }) as Values | undefined;
  }

  const own = calls ? undefined : runner(name, groups, setting);
  const planned = calls?.map((call) => {
    const field = call.field();
    const run = runner(field.name, undefined, setting);
    return (values: Values, isWhole: boolean): Verdict => {
      if (call.conditions?.some(([variable, wanted]) => values[variable] !== wanted)) return [];
      // A variable may be null where an argument may not.
      const refused: Violation[] = [];
      const found = run(coerced(argumentsOf(call, values), field.name, refused) ?? {});
      return whenAll([found], (lists) =>
        (isWhole && refused.length > 0 ? refused : lists.flat()).map((one) => inVariables(one, call)),
      );
    };
  });

  return (given) => {
    // A server ignores variables that the operation does not have.
    const variables = given ?? {};
    const value =
      calls && isRecord(variables)
        ? Object.fromEntries(Object.entries(variables).filter(([key]) => ownEntry(fields, key)))
        : given;
    const refused: Violation[] = [];
    const values = coerced(value, name, refused);
    if (!values) return refused;
    const verdicts = planned?.map((judge) => judge(values, refused.length === 0)) ?? [own?.(values) ?? []];
    return whenAll(verdicts, (lists) => {
      const found = lists.flat().filter(({ path }) => !refused.some((one) => hides(one, path)));
      // A variable that is used twice may break the same rule twice.
      return [...new Map([...refused, ...found].map((one) => [JSON.stringify(one), one])).values()];
    });
  };
}
