import type { Evaluate } from '../../engine/evaluate/evaluate';
import { resolvePath, ROOT_PATH, type Issue } from '../../engine/run/outcome';
import type { Owner } from '../../engine/run/owner';
import type { Run } from '../../engine/run/run';
import { whenAll, type Form, type Values, type Verdict } from './form';
import { watchRefused } from './unknown';

/** A minimal `Run` with only what synchronous rules use. A form has no request limits and no lookups. */
export function runOn(root: Values, form: Form): Run {
  const { clock, timeZone } = form.settings;
  let now: Date | undefined;
  const run = {
    environment: form,
    root,
    get now(): Date | undefined {
      return (now ??= clock?.());
    },
    get timeZone(): unknown {
      return typeof timeZone === 'function' ? timeZone(undefined) : timeZone;
    },
    issue: (rule: Issue['rule'], failure: Issue['failure'], value: unknown): Partial<Issue> => ({
      rule,
      failure,
      value,
    }),
    trial: (): unknown => run,
  };
  return run as unknown as Run;
}

export function violationsOf(form: Form, evaluate: Evaluate, values: Values): Verdict {
  watchRefused(values);
  const run = runOn(values, form);
  const items = evaluate(values, undefined as unknown as Owner, run, 0) ?? [];
  const settled = items.some(({ resume }) => resume) ? form.settle?.(items, run) : undefined;
  let tooDeep = 0;
  return whenAll([settled ?? (items as Issue[])], ([issues = []]) =>
    (form.withoutRedundant?.(issues) ?? issues)
      .filter(({ failure }) => failure.code !== 'TOO_DEEP' || !tooDeep++)
      .map(({ rule, failure, link }) => form.report(rule, failure, resolvePath(ROOT_PATH, link).path)),
  );
}
