import type { Model } from '../core/model';
import { DEFAULT_LIMITS, type Limits, type ValidatorOptions } from '../core/settings';
import type { Violation } from '../core/violation';
import { Planner, type PlannerOptions } from './plan/planner';
import { isIssue, pathOf, type Issue, type Item, type LocatedIssue } from './run/outcome';
import { Reporter } from './run/reporter';
import type { Environment, Run } from './run/run';
import type { Load } from './run/session';
import { settleInTime } from './run/settle';
import { tidy } from './run/tidy';

export interface EngineOptions extends PlannerOptions {
  /** Defaults that differ from `DEFAULT_LIMITS`. */
  readonly limits?: Partial<Limits>;
  readonly createLoad?: (settings: ValidatorOptions, limits: Limits) => Load;
}

/**
 * Plans and runs a model that is known to be sound. The start-up checks, the lookups and the emitter are handed in,
 * so that a browser bundle can do without them.
 */
export class Engine implements Environment {
  readonly settings: ValidatorOptions;
  readonly limits: Limits;
  readonly load: Load | undefined;
  readonly planner: Planner;
  readonly reporter: Reporter;

  constructor(model: Model, options: EngineOptions = {}) {
    this.settings = model.settings;
    const given = Object.entries(this.settings.limits ?? {}).filter(([, limit]) => (limit as unknown) !== undefined);
    this.limits = { ...DEFAULT_LIMITS, ...options.limits, ...Object.fromEntries(given) };
    this.load = options.createLoad?.(this.settings, this.limits);
    this.planner = new Planner(model, this.limits, options);
    this.reporter = new Reporter(this.settings);
  }

  /** Turns what a plan found into violations: at once, unless something is pending. */
  finish(items: Item[], run: Run, locale: string | undefined): Violation[] | Promise<Violation[]> {
    if (!items.every(isIssue)) return settleInTime(items, run).then((issues) => this.report(issues, run, locale));
    if (run.needsTidying || run.stopped)
      return this.report(
        items.map((issue) => ({ issue, path: pathOf(issue.link) })),
        run,
        locale,
      );
    const messages = this.reporter.messagesFor(locale);
    const violations = new Array<Violation>(items.length);
    for (let index = 0; index < items.length; index++) {
      const { rule, failure, link, value } = items[index] as Issue;
      violations[index] = this.reporter.violation(rule, failure, pathOf(link), value, messages);
    }
    return violations;
  }

  private report(found: LocatedIssue[], run: Run, locale: string | undefined): Violation[] {
    const issues = run.needsTidying ? tidy(found) : found;
    // One is kept even with no budget left, because the caller must know that the value is invalid.
    if (issues.length > run.maxViolations) issues.length = Math.max(run.maxViolations, 1);
    const messages = this.reporter.messagesFor(locale);
    return issues.map(({ issue, path }) =>
      this.reporter.violation(issue.rule, issue.failure, path, issue.value, messages),
    );
  }
}
