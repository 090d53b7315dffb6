import { Model } from '../core/model';
import { DEFAULT_LIMITS, type Limits, type ValidatorOptions } from '../core/settings';
import type { Violation } from '../core/violation';
import type { Evaluate } from './evaluate/evaluate';
import { Evaluator, type Optimise } from './evaluate/evaluator';
import type { Plan } from './plan/plan';
import { Planner, type PlannerOptions } from './plan/planner';
import { isIssue, type Issue, type Item, type Outcome } from './run/outcome';
import { NO_OWNER } from './run/owner';
import { withoutRedundant } from './run/redundant-issues';
import { Reporter } from './run/reporter';
import { Run, type Environment, type Load } from './run/run';
import { settleInTime } from './run/settle';
import { withoutStoredValues } from './run/stored-values';

export interface EngineOptions extends PlannerOptions {
  /** Defaults that differ from `DEFAULT_LIMITS`. */
  readonly limits?: Partial<Limits>;
  readonly createLoad?: (limits: Limits) => Load;
  readonly optimise?: Optimise;
  readonly warnOnce?: Environment['warnOnce'];
}

/** Runs a plan on the run's root value. */
export type Start = (run: Run) => Outcome;

function presentable(found: Issue[], run: Run): Issue[] {
  const shown = run.hasUpdates ? found.map((issue) => withoutStoredValues(issue, run)) : found;
  if (run.hasUpdates) run.updates.clear();
  return run.mayHaveRedundantIssues ? withoutRedundant(shown) : shown;
}

/**
 * Plans and runs a model that has passed the start-up checks. Those checks, the lookups and the emitter are injected,
 * so that a browser bundle can leave them out.
 */
export class Engine implements Environment {
  readonly settings: ValidatorOptions;
  readonly limits: Limits;
  readonly load: Load | undefined;
  readonly warnOnce: Environment['warnOnce'];
  readonly planner: Planner;
  readonly evaluator: Evaluator;
  readonly reporter: Reporter;

  constructor(model: Model, options: EngineOptions = {}) {
    this.settings = model.settings;
    const given = Object.entries(this.settings.limits ?? {}).filter(([, limit]) => typeof limit === 'number');
    // Raising `maxLookupKeys` alone must be enough to let a large import through.
    const maxAsyncChecks = Math.max(DEFAULT_LIMITS.maxAsyncChecks, 5 * (this.settings.limits?.maxLookupKeys ?? 0));
    this.limits = { ...DEFAULT_LIMITS, maxAsyncChecks, ...options.limits, ...Object.fromEntries(given) };
    this.load = options.createLoad?.(this.limits);
    this.warnOnce = options.warnOnce;
    this.planner = new Planner(model, options);
    this.evaluator = new Evaluator(this.planner, this.limits.maxDepth, options.optimise);
    this.reporter = new Reporter(this.settings);
  }

  /** Compiles the plan at its first run, to keep start-up fast. */
  starterOf(plan: Plan | undefined): Start {
    let evaluate: Evaluate | undefined;
    return (run) => (evaluate ??= this.evaluator.optimised(plan))(run.root, NO_OWNER, run, 0);
  }

  /** Resolves an outcome to the issues that a client may see. Synchronous unless some work is pending. */
  settle(items: Item[], run: Run): Issue[] | Promise<Issue[]> {
    if (items.every(isIssue)) return presentable(items, run);
    return settleInTime(items, run).then((issues) => presentable(issues, run));
  }

  /** Resolves an outcome to violations: the errors, or with `warns` the warnings. */
  finish(items: Item[], run: Run, locale: string | undefined, warns = false): Violation[] | Promise<Violation[]> {
    const issues = this.settle(items, run);
    if (Array.isArray(issues) && !warns) return this.report(issues, run, locale);
    return Promise.resolve(issues).then((all) => {
      if (!warns) return this.report(all, run, locale);
      const warnings = all.filter(({ advisory }) => advisory);
      return this.report(warnings, run, locale).map((violation) => ({ ...violation, severity: 'warning' }));
    });
  }

  private report(issues: Issue[], run: Run, locale: string | undefined): Violation[] {
    // One violation is kept even with no budget left, because the caller must know that the value is invalid.
    const violations = new Array<Violation>(Math.min(issues.length, Math.max(run.maxViolations, 1)));
    const messages = this.reporter.messagesFor(locale);
    for (let index = 0; index < violations.length; index++)
      violations[index] = this.reporter.violationOf(issues[index] as Issue, messages);
    return violations;
  }
}
