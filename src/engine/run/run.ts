import type { CheckTools, Failure } from '../../core/check';
import type { BoundRule, Rule } from '../../core/definition';
import type { Limits, ValidatorOptions } from '../../core/settings';
import { Answer } from './answer';
import { LookupLimitError, RepeatLimitError } from './limit-errors';
import type { Issue, Link, WordingMemo } from './outcome';
import { Session } from './session';
import { synchronous } from '../../core/synchronous';
import { Updates } from './update';

export type Load = (run: Run, lookup: string, key: unknown) => Answer<unknown>;

/** What the passes over one call's input hand on to each other. */
export interface PassMemory {
  /** What warning and report rules have thrown. */
  readonly crashes: unknown[];
  remember(rule: Rule, owner: unknown, value: unknown, findings: unknown): void;
  recall(rule: Rule, owner: unknown, value: unknown): unknown;
  /**
   * Caches the object that `make` derives, by `from` and `by`. Findings are keyed by object, so passes must share it.
   */
  derived(from: unknown, by: unknown, make: () => object): object;
  /** Caches the groups that a provider gives for a value. */
  groupsOf(provider: unknown, value: unknown, ask: () => unknown): unknown;
}

/** What all the runs of one validator share. */
export interface Environment {
  readonly settings: ValidatorOptions;
  readonly limits: Limits;
  readonly load: Load | undefined;
  /** Set for a call whose input may be validated in more than one pass. */
  readonly memory?: PassMemory;
  /** Warns the developer of a problem that only a request can reveal, once for each message. */
  readonly warnOnce?: (message: string) => void;
}

/** The state of one validation. Checks see it as their tools, so a valid value costs this one object. */
export class Run implements CheckTools {
  stopped = false;
  /** Set when the issues may hold repeats, or some that an INVALID_TYPE makes pointless. */
  mayHaveRedundantIssues = false;
  /** The error that ended the run. */
  abortedBy: Error | undefined = undefined;
  private issueCount = 0;
  private isWaiting = false;
  private time: Date | undefined = undefined;
  private zone: string | null | undefined = undefined;
  private controller: AbortController | undefined = undefined;
  private tools: CheckTools | undefined = undefined;
  private visits: Map<unknown, Set<unknown>> | undefined = undefined;
  private ownUpdates: Updates | undefined = undefined;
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

  /** The top-level run that a trial belongs to, or else this run. */
  get outermost(): Run {
    return this.outer?.outermost ?? this;
  }

  get signal(): AbortSignal {
    return this.outer?.signal ?? (this.controller ??= new AbortController()).signal;
  }

  get now(): Date {
    return (this.time ??=
      this.outer?.now ?? synchronous(this.environment.settings.clock?.(), 'The option `clock`') ?? new Date());
  }

  get timeZone(): string | undefined {
    const { timeZone } = this.environment.settings;
    if (typeof timeZone !== 'function') return timeZone;
    if (this.zone === undefined)
      this.zone = this.outer
        ? (this.outer.timeZone ?? null)
        : (synchronous(timeZone(this.context), 'The option `timeZone`') ?? null);
    return this.zone ?? undefined;
  }

  get updates(): Updates {
    return this.outer?.updates ?? (this.ownUpdates ??= new Updates());
  }

  get hasUpdates(): boolean {
    return this.outer?.hasUpdates ?? this.ownUpdates !== undefined;
  }

  get lookup(): CheckTools['lookup'] {
    return refuseLookup;
  }

  /** The tools of a deferred rule, which alone may use lookups. */
  deferredTools(): CheckTools {
    return (this.tools ??= this.outer?.deferredTools() ?? toolsWithLookups(this));
  }

  issue(rule: BoundRule, failure: Failure, value: unknown, link?: Link, memo?: WordingMemo): Issue {
    if (++this.issueCount > this.maxViolations) this.stopped = true;
    if (this.isWaiting) this.countAsyncCheck();
    return { link, resume: undefined, rule, failure, value, memo };
  }

  /** Counts one piece of pending work. Each holds memory until the lookups answer, so a request may have only so many. */
  countAsyncCheck(count = 1): void {
    const limit = this.environment.limits.maxAsyncChecks;
    if ((this.session.asyncCheckCount += count) <= limit || this.abortedBy) return;
    this.abort(new LookupLimitError(`This request needs more than ${limit} async checks. Send less at once.`));
  }

  /**
   * Counts the run's issues as pending work from now on, since all aliases of a request hold theirs in memory at once.
   */
  startWaiting(): void {
    if (!this.isWaiting) this.countAsyncCheck(this.issueCount);
    this.isWaiting = true;
  }

  countRepeatedInput(characters: number): void {
    const limit = this.environment.limits.maxRepeatedInput;
    if ((this.session.repeatedInput += characters) > limit) throw new RepeatLimitError(limit);
  }

  /** Ends the run with an error, and tells its async rules. Other fields of the request go on. */
  abort(error: Error): void {
    this.stopped = true;
    this.abortedBy ??= error;
    if (this.outer) this.outer.abort(error);
    else (this.controller ??= new AbortController()).abort(error);
  }

  /** A child run for trying out rules. Its issues do not count towards this run, and it stops above `maxViolations`. */
  trial(maxViolations: number): Run {
    const trial = new Run(this.environment, this.root, this.context, maxViolations, () => this.session);
    trial.outer = this;
    return trial;
  }

  /** True only the first time that an object is visited with a plan, which ends cycles. */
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

/** What a built-in check gets besides the public tools. */
export type EngineTools = CheckTools &
  Pick<Run, 'session' | 'environment' | 'outermost'> & {
    readonly ask: (lookup: string, key: unknown) => Answer<unknown>;
  };

function toolsWithLookups(run: Run): EngineTools {
  const { context, root, environment } = run;
  const ask: EngineTools['ask'] = (name, key) => (environment.load ?? refuseLookup)(run, name, key);
  return {
    context,
    root,
    environment,
    outermost: run,
    ask,
    lookup: async (name, key) => ask(name, key),
    // Getters, because a signal and a clock reading cost more than most rules do.
    get signal(): AbortSignal {
      return run.signal;
    },
    get now(): Date {
      return run.now;
    },
    get timeZone(): string | undefined {
      return run.timeZone;
    },
    get session(): Session {
      return run.session;
    },
  };
}

function refuseLookup(): never {
  throw new Error(
    'Only a rule with `deferred: true` may use a lookup, so that no malformed value reaches the database.',
  );
}
