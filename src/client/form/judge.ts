import { DEFAULT_GROUP, type Groups } from '../../core/groups';
import type { Violation } from '../../core/violation';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import { pathOf, type Issue } from '../../engine/run/outcome';
import { NO_OWNER } from '../../engine/run/owner';
import { Run } from '../../engine/run/run';
import { coerce } from './coerce';
import { whenAll, type Form, type Runner, type Values, type Verdict } from './form';
import { hides, REFUSED, watchRefused } from './refused';
import type { FormSpec } from './spec';

/** Finds a value's violations. */
export type Judge = (value: unknown) => Verdict;

export type CreateJudge = (form: Form, spec: FormSpec, runner: Runner, groups?: Groups) => Judge;

/** Adds what GraphQL would refuse to `refused`. Undefined if that is the whole value. */
export function coerced(form: Form, typeName: string, value: unknown, refused: Violation[]): Values | undefined {
  const values = coerce(value, { kind: 'object', name: typeName, nonNull: true }, [], {
    types: form.types,
    refuse(path, failure) {
      refused.push(form.report(BUILT_IN_RULE, failure, path));
      return REFUSED;
    },
  });
  return values === REFUSED ? undefined : (values as Values);
}

export function violationsOf(form: Form, evaluate: Evaluate, values: Values): Verdict {
  watchRefused(values);
  const run = new Run(form, values, undefined, Infinity, undefined);
  const items = evaluate(values, NO_OWNER, run, 0) ?? [];
  const isPending = form.settle && items.some(({ resume }) => resume);
  return whenAll([isPending ? (form.settle?.(items, run) ?? []) : (items as Issue[])], ([issues = []]) =>
    (form.withoutRedundant?.(issues) ?? issues).map(({ rule, failure, link }) =>
      form.report(rule, failure, pathOf(link)),
    ),
  );
}

/** What GraphQL would refuse, and then what the rules found in the rest. */
export function joinVerdicts(refused: Violation[], verdicts: Verdict[]): Verdict {
  return whenAll(verdicts, (lists) => {
    const found = lists.flat().filter(({ path }) => !refused.some((one) => hides(one, path)));
    // A variable that is used twice may break the same rule twice.
    return [...new Map([...refused, ...found].map((one) => [JSON.stringify(one), one])).values()];
  });
}

export const createInputJudge: CreateJudge = (form, { type }, runner, groups = DEFAULT_GROUP) => {
  const { name } = type();
  const evaluate = runner(form, name, groups);
  return (value) => {
    const refused: Violation[] = [];
    const values = coerced(form, name, value, refused);
    return joinVerdicts(refused, values ? [violationsOf(form, evaluate, values)] : []);
  };
};
