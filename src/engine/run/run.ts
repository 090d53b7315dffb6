import type { CheckTools, Failure } from '../../core/check';
import type { Path } from '../../core/path';
import type { BoundRule } from '../../core/rule';
import type { Limits, ValidatorOptions } from '../../core/settings';
import type { Issue, Pending } from './outcome';
import { Session, type Load } from './session';

/** What all the runs of one validator share. */
export interface Environment {
  readonly settings: ValidatorOptions;
  readonly limits: Limits;
  readonly load: Load | undefined;
}

/** What went wrong, or is still open, at a path of an object whose rules refer to its fields. */
export interface Mark {
  readonly path: Path;
  readonly pending: Pending | undefined;
}

/** The state of one validation. Checks see it as their tools, so a valid value costs this one object. */
export class Run implements CheckTools {
  stopped = false;
  /** Set when the issues may hold repeats, or some that an INVALID_TYPE hides. */
  needsTidying = false;
  private issueCount = 0;
  private time: Date | undefined = undefined;
  private marks: Map<unknown, Mark[]> | undefined = undefined;
  private visits: Map<unknown, Set<unknown>> | undefined = undefined;
  private outer: Run | undefined = undefined;

  constructor(
    readonly environment: Environment,
    readonly root: unknown,
    readonly context: unknown,
    readonly maxViolations: number,
    /** The request's session, or a way to find it. Without one, the run has its own. */
    private shared: Session | (() => Session) | undefined,
  ) {}

  get session(): Session {
    if (!(this.shared instanceof Session)) this.shared = this.shared?.() ?? new Session(this.context);
    return this.shared;
  }

  get signal(): AbortSignal {
    return this.session.signal;
  }

  get now(): Date {
    return (this.time ??= this.outer?.now ?? this.environment.settings.clock?.() ?? new Date());
  }

  get lookup(): CheckTools['lookup'] {
    return refuseLookup;
  }

  /** The tools of a deferred rule, which alone may use lookups. */
  deferredTools(): CheckTools {
    const { context, root, signal, now, session, environment } = this;
    return {
      context,
      root,
      signal,
      now,
      lookup: (name, key) => (environment.load ?? refuseLookup)(session, name, key),
    };
  }

  issue(rule: BoundRule, failure: Failure, value: unknown): Issue {
    if (++this.issueCount > this.maxViolations) this.stopped = true;
    return { link: undefined, resume: undefined, rule, failure, value };
  }

  /** A run to try rules in. Its issues do not count here, and its first one ends it. */
  trial(): Run {
    const trial = new Run(this.environment, this.root, this.context, 0, () => this.session);
    trial.outer = this;
    return trial;
  }

  mark(owner: unknown, marks: readonly Mark[]): void {
    (this.marks ??= new Map()).set(owner, [...this.marksOf(owner), ...marks]);
  }

  marksOf(owner: unknown): readonly Mark[] {
    return this.marks?.get(owner) ?? this.outer?.marksOf(owner) ?? NO_MARKS;
  }

  /** True the first time that an object meets a plan, which is what ends cycles. */
  visit(object: unknown, plan: unknown): boolean {
    if (this.hasVisited(object, plan)) return false;
    this.visits ??= new Map();
    this.visits.set(object, (this.visits.get(object) ?? new Set()).add(plan));
    return true;
  }

  private hasVisited(object: unknown, plan: unknown): boolean {
    return this.visits?.get(object)?.has(plan) === true || this.outer?.hasVisited(object, plan) === true;
  }
}

const NO_MARKS: readonly Mark[] = [];

function refuseLookup(): never {
  throw new Error(
    'Only a rule with `deferred: true` may use a lookup, so that no malformed value reaches the database.',
  );
}
