// Gives a form the server's full `Run`, which plans that may be async need.
import { DEFAULT_LIMITS, UNLIMITED_SIZE } from '../../core/settings';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import type { Issue } from '../../engine/run/outcome';
import { NO_OWNER, type Owner } from '../../engine/run/owner';
import { withoutRedundant } from '../../engine/run/redundant-issues';
import { Run } from '../../engine/run/run';
import { settleInTime } from '../../engine/run/settle';
import type { Form } from './form';

const wholeRuns = /* @__PURE__ */ new WeakMap<Run, Run>();

function wholeRun({ settings, limits }: Form, run: Run): Run {
  let whole = wholeRuns.get(run);
  if (!whole) {
    const environment = { settings, limits: { ...DEFAULT_LIMITS, ...UNLIMITED_SIZE, ...limits }, load: undefined };
    whole = new Run(environment, run.root, undefined, Infinity, undefined);
    // `timeZone` is not cached, because the form must notice each read of an unknown zone.
    wholeRuns.set(run, Object.defineProperty(whole, 'timeZone', { get: () => run.timeZone }));
  }
  return whole;
}

export function inWholeRun(form: Form, evaluate: Evaluate): Evaluate {
  form.settle = (items, run): Promise<Issue[]> => settleInTime(items, wholeRun(form, run));
  form.withoutRedundant = withoutRedundant;
  return (value, owner: Owner | undefined, run, depth) =>
    evaluate(value, owner ?? NO_OWNER, wholeRun(form, run), depth);
}
