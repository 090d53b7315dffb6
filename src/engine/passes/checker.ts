// Runs all the passes over a field's arguments. The errors come first, from a model that has no other rules, so no
// warning or report can change them. Warnings and reports then get a pass each.
import type { BoundRule } from '../../core/definition';
import type { Model } from '../../core/model';
import type { Advisory } from '../../core/severity';
import { then } from '../../core/then';
import type { MaybePromise } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Engine, Start } from '../engine';
import { createFullEngine, type FullEngineOptions } from '../full-engine';
import type { Plan } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { forReplay } from '../plan/replay';
import { typesHolding } from '../plan/survey';
import { isIssue, type Issue } from '../run/outcome';
import { Run, type Environment } from '../run/run';
import { Memory } from './memory';
import { NONE_LISTED, NOTHING_FOUND, type CheckResult, type Listed, type Subject, type ViolationKind } from './result';
import { hasSkippingList, Skippable } from './skippable';
import { asSent, missedAfterSkipping, skipInvalidElements, type Pass, type Remainder } from './skipping';

export interface CheckerOptions extends FullEngineOptions {
  /** Whether someone listens to `report` rules. Otherwise they do not run. */
  readonly isObserved?: boolean;
}

/** The rules of one field's arguments. */
export interface Rules {
  /** Returns undefined if nothing was found. Rethrows the exceptions of rules with the severity `error`. */
  readonly check: (subject: Subject) => MaybePromise<CheckResult | undefined>;
  /** False if every rule is a warning or a report. */
  readonly mayRefuse: boolean;
  readonly mayWarn: boolean;
  readonly maySkip: boolean;
}

interface Adviser {
  readonly severity: Advisory;
  readonly engine: Engine;
  /** The types that have a rule of this severity, at any depth. */
  readonly reach: ReadonlySet<string>;
}

interface AdvisoryPass extends Adviser {
  readonly start: Start;
}

const isAdvisory = ({ advisory }: Issue): boolean => advisory !== undefined;

/** Runs a warning or report pass, and never throws or rejects. The issues found before a crash still count. */
function runAdvisories({ engine, start }: AdvisoryPass, run: Run): MaybePromise<Pass> {
  const passOf = (issues: readonly Issue[]): Pass => ({ run, issues });
  const broken = (error: unknown): Pass => (run.environment.memory?.crashes.push(error), passOf([]));
  try {
    const outcome = start(run);
    const issues = outcome ? engine.settle(outcome, run) : [];
    if (Array.isArray(issues)) return passOf(issues);
    const foundBefore = (error: unknown): MaybePromise<Issue[]> =>
      broken(error) && engine.settle(outcome?.filter(isIssue) ?? [], run);
    return issues.catch(foundBefore).then(passOf, broken);
  } catch (error) {
    return broken(error);
  }
}

export class Checker {
  /** The engine that runs the rules with the severity `error`. */
  readonly engine: Engine;
  private readonly advisers: readonly Adviser[];
  private readonly skipping: ReadonlySet<string>;
  private readonly skippable: Skippable;
  private readonly origins: WeakMap<Violation, BoundRule> | undefined;

  constructor(
    readonly model: Model,
    { isObserved, ...options }: CheckerOptions,
  ) {
    const severities: readonly Advisory[] = isObserved ? ['warning', 'report'] : ['warning'];
    this.advisers = severities
      .filter((severity) => model.advisories.has(severity))
      .map((severity) => ({
        severity,
        engine: createFullEngine(model.withAdvisories([severity]), {
          ...options,
          checkedAs: (rule) => forReplay(rule, 'replay'),
        }),
        reach: typesHolding(model, ({ allRules }) => allRules.some((rule) => rule.severity === severity)),
      }));
    const checkedAs = this.advisers.length > 0 ? (rule: BoundRule): BoundRule => forReplay(rule, 'record') : undefined;
    this.engine = createFullEngine(model.withAdvisories([]), { ...options, checkedAs });
    this.skipping = typesHolding(model, hasSkippingList);
    this.skippable = new Skippable(this.engine.planner.model);
    this.origins = isObserved ? new WeakMap() : undefined;
  }

  /** The rule that reported a violation. It is known only with `isObserved`. */
  ruleOf(violation: Violation): BoundRule | undefined {
    return this.origins?.get(violation);
  }

  /** The rules for the arguments of the field at `coordinate`, planned by `planWith`. Undefined if there are none. */
  rulesOf(
    coordinate: string,
    planWith = (planner: Planner): Plan | undefined => planner.operation(planner.model.type(coordinate)),
  ): Rules | undefined {
    const plan = planWith(this.engine.planner);
    const start = this.engine.starterOf(plan);
    const passes = this.advisers.flatMap((adviser) => {
      // Outside a schema, nested types are not declared, so `reach` may be incomplete.
      const mayReach = adviser.reach.has(coordinate) || !this.model.type(coordinate).shapes;
      const own = mayReach && planWith(adviser.engine.planner);
      return own ? { ...adviser, start: adviser.engine.starterOf(own) } : [];
    });
    if (!plan && passes.length === 0) return undefined;
    const maySkip = plan !== undefined && this.skipping.has(coordinate);
    return {
      mayRefuse: plan !== undefined,
      mayWarn: maySkip || passes.some(({ severity }) => severity === 'warning'),
      maySkip,
      check:
        maySkip || passes.length > 0
          ? (subject): MaybePromise<CheckResult> => this.checkAll(subject, start, passes, maySkip && coordinate)
          : (subject): MaybePromise<CheckResult | undefined> => this.checkErrors(subject, start),
    };
  }

  private checkErrors(subject: Subject, start: Start): MaybePromise<CheckResult | undefined> {
    const { engine } = this;
    const { value, context } = subject;
    const run = new Run(engine, value, context, subject.allowance('error'), () => subject.sessionOf(engine));
    const outcome = start(run);
    if (outcome === undefined) return undefined;
    return then(engine.settle(outcome, run), (issues) =>
      issues.length === 0
        ? undefined
        : { ...NOTHING_FOUND, value, error: this.list(issues, 'error', subject, run.stopped) },
    );
  }

  private checkAll(
    subject: Subject,
    start: Start,
    passes: readonly AdvisoryPass[],
    skippingIn: string | false,
  ): MaybePromise<CheckResult> {
    const { engine } = this;
    const memory = new Memory();
    const environment = memory.environmentFor(engine);
    let isStopped = false;
    const findErrors = (value: unknown, limit: number): MaybePromise<Pass> => {
      memory.keepOnlyRecords();
      const run = new Run(environment, value, subject.context, limit, () => subject.sessionOf(engine));
      const outcome = start(run);
      return then(outcome ? engine.settle(outcome, run) : [], (issues) => ((isStopped = run.stopped), { run, issues }));
    };
    const findSkippable = (rest: unknown): MaybePromise<Pass> => {
      const session = subject.sessionOf(engine);
      const limit = Math.max(0, engine.limits.maxSkippedErrors - session.skippedErrorCount);
      return then(findErrors(rest, limit), (pass) => ((session.skippedErrorCount += pass.issues.length), pass));
    };
    const { value } = subject;
    const remainder: MaybePromise<Remainder> = skippingIn
      ? skipInvalidElements(value, findSkippable, (run) =>
          this.skippable.finderFor(engine.planner.model.type(skippingIn), run),
        )
      : then(findErrors(value, subject.allowance('error')), ({ issues }) => ({
          value,
          errors: issues,
          decisive: issues,
          skipped: [],
          removal: undefined,
        }));
    return then(remainder, (left) => {
      const result = { ...NOTHING_FOUND, ...this.listRemainder(left, subject, isStopped), crashes: memory.crashes };
      return passes.reduce<MaybePromise<CheckResult>>((earlier, pass) => {
        const listed = this.advise(pass, memory.environmentFor(pass.engine), left, subject);
        return then(earlier, (others) => then(listed, (own) => ({ ...others, [pass.severity]: own })));
      }, result);
    });
  }

  private listRemainder(
    { value, errors, decisive, skipped, removal }: Remainder,
    subject: Subject,
    isStopped: boolean,
  ): Pick<CheckResult, 'value' | 'error' | 'skipped' | 'skippedElements' | 'removal'> {
    // Errors that skipping would have removed must not crowd out the reason for the refusal.
    const shown = errors.length > subject.allowance('error') ? decisive : errors;
    const error = this.list(shown, 'error', subject, isStopped || shown.length < errors.length);
    const listed = this.list(
      skipped.flatMap(({ issues }) => issues),
      'skipped',
      subject,
    );
    let next = 0;
    const skippedElements = skipped.map(({ path, issues }) => ({
      path,
      violations: listed.violations.slice(next, (next += issues.length)),
    }));
    return { value, error, skipped: listed, skippedElements, removal };
  }

  private advise(
    pass: AdvisoryPass,
    environment: Environment,
    left: Remainder,
    subject: Subject,
  ): MaybePromise<Listed> {
    const { errors, skipped, removal } = left;
    const allowance = subject.allowance(pass.severity);
    const find = (value: unknown, limit: number): MaybePromise<Pass> =>
      runAdvisories(pass, new Run(environment, value, subject.context, limit, () => subject.sessionOf(pass.engine)));
    const ofLeft = find(left.value, errors.length + allowance);
    // Like errors, warnings and reports also apply to the list as sent. The limit leaves room for the issues of
    // the skipped elements, which that pass finds again.
    const skippedCount = skipped.reduce((sum, { issues }) => sum + issues.length, 0);
    const ofSent = removal && find(subject.value, errors.length + skippedCount + 2 * allowance);
    return then(ofLeft, ({ run, issues: found }) =>
      then(ofSent, (sent) => {
        const own = found.filter(isAdvisory).map((issue) => asSent(issue, removal));
        const issues = sent ? [...missedAfterSkipping(sent.issues.filter(isAdvisory), own, skipped), ...own] : own;
        // Input that is too deep only for warnings or reports is accepted, but the list is marked truncated.
        const isTooDeep = errors.length === 0 && found.some(({ failure }) => failure.code === 'TOO_DEEP');
        try {
          const listed = this.list(issues, pass.severity, subject, run.stopped && issues.length > 0);
          return isTooDeep ? { ...listed, truncated: true } : listed;
        } catch (error) {
          environment.memory?.crashes.push(error);
          return NONE_LISTED;
        }
      }),
    );
  }

  private list(issues: readonly Issue[], kind: ViolationKind, subject: Subject, isStopped = false): Listed {
    if (issues.length === 0) return NONE_LISTED;
    const { reporter } = this.engine;
    const messages = reporter.messagesFor(subject.locale());
    // One violation is kept even with no allowance left, so that the caller knows that something was found.
    const violations = issues.slice(0, Math.max(subject.allowance(kind), 1)).map((issue) => {
      const violation = reporter.violationOf(issue, messages);
      if (kind === 'warning' || kind === 'skipped') violation.severity = 'warning';
      this.origins?.set(violation, issue.rule.owner ? issue.rule : (issue.advisory ?? issue.rule));
      return violation;
    });
    return { violations, truncated: isStopped || violations.length < issues.length };
  }
}
