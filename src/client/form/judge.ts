import { Model } from '../../core/model';
import { DEFAULT_GROUP, type Groups } from '../../core/groups';
import { printPath, startsWithPath, type Path, type PathKey } from '../../core/path';
import type { ValidatorOptions } from '../../core/settings';
import { toJson } from '../../core/template';
import { isRecord, ownEntry } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import { Engine } from '../../engine/engine';
import type { Node } from '../../engine/plan/node';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import { Run } from '../../engine/run/run';
import { coerce } from './coerce';
import type { CallSpec, FormSpec } from './spec';
import { declarationsOf, gatherTypes } from './types';

export type Verdict = Violation[] | Promise<Violation[]>;

type Values = Record<PathKey, unknown>;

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
  settings: ValidatorOptions,
  { locale, groups = DEFAULT_GROUP }: { locale?: string; groups?: Groups },
): (value: unknown) => Verdict {
  const types = gatherTypes([type, ...(calls ?? []).map(({ field }) => field)]);
  const model = new Model([declarationsOf(types)], settings);
  const engine = new Engine(model);
  const { planner, reporter } = engine;
  const { name, fields = {} } = type();
  const messages = reporter.messagesFor(locale);

  function coerced(value: unknown, typeName: string, refused: Violation[]): Values | undefined {
    return coerce(value, { kind: 'object', name: typeName, nonNull: true }, [], {
      types,
      refuse: (path, failure) =>
        void refused.push(reporter.violation(BUILT_IN_RULE, failure, path, undefined, messages)),
    }) as Values | undefined;
  }

  function run(node: Node | undefined, value: unknown): Verdict {
    const state = new Run(engine, value, undefined, Infinity, undefined);
    return engine.finish(node?.run(value, undefined, state, 0) ?? [], state, locale);
  }

  const own = calls ? undefined : planner.chosen(model.type(name), groups, settings.bail ?? false);
  const planned = calls?.map((call) => {
    const field = model.type(call.field().name);
    const node = planner.operation(field);
    return (values: Values, isWhole: boolean): Verdict => {
      if (call.conditions?.some(([variable, wanted]) => values[variable] !== wanted)) return [];
      // A variable may be null where an argument may not.
      const refused: Violation[] = [];
      const found = run(node, coerced(argumentsOf(call, values), field.name, refused));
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
    const verdicts = planned?.map((judge) => judge(values, refused.length === 0)) ?? [run(own, values)];
    return whenAll(verdicts, (lists) => {
      const found = lists.flat().filter(({ path }) => !refused.some((one) => hides(one, path)));
      // A variable that is used twice may break the same rule twice.
      return [...new Map([...refused, ...found].map((one) => [JSON.stringify(one), one])).values()];
    });
  };
}
