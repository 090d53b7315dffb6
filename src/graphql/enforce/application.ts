import { OperationTypeNode, type GraphQLError, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import type { Messages } from '../../core/messages';
import { isPromiseLike, isRecord, type MaybePromise } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Engine } from '../../engine/engine';
import { createFullEngine } from '../../engine/full-engine';
import type { Step } from '../../engine/plan/node';
import { LookupLimitError } from '../../engine/run/lookups';
import type { Item } from '../../engine/run/outcome';
import { Run } from '../../engine/run/run';
import { Session } from '../../engine/run/session';
import { unknownGroup } from '../../engine/verify/groups';
import { attachedTo, type Attached } from '../schema/attached';
import { allowance, spend } from './budget';
import { forbidden, refusal, violationsError } from './errors';
import type { FieldCall, ValidationOptions } from '../options';
import type { SchemaReading } from '../read/read-schema';

export interface Guard {
  /** Absent for a field without rules, which is guarded only in an atomic mutation or a dry run. */
  readonly step: Step | undefined;
  readonly authorize: Attached['authorize'];
}

/** What a server's plugin knows about a request, by its context. */
export const requests = new WeakMap<
  object,
  { readonly application: Application; readonly acceptLanguage: string | undefined }
>();

const sessions = new WeakMap<object, Session>();

/**
 * Each execution has its own `variableValues`, even where requests share a context or have none. Some executors keep
 * them for all the events of a subscription, but each event has its own root path.
 */
function executionOf({ operation, variableValues, path }: GraphQLResolveInfo): object {
  if (operation.operation !== OperationTypeNode.SUBSCRIPTION) return variableValues;
  let root = path;
  while (root.prev) root = root.prev;
  return root;
}

function sessionOf({ context, info }: Pick<FieldCall, 'context' | 'info'>): Session {
  const execution = executionOf(info);
  let session = sessions.get(execution);
  if (!session) sessions.set(execution, (session = new Session(context)));
  return session;
}

function then<T, U>(value: MaybePromise<T>, next: (resolved: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromiseLike(value) ? (value as PromiseLike<T>).then(next) : next(value);
}

/** Yoga puts the request on the context, and graphql-ws puts it under `extra`. */
function headerOf(context: unknown): string | undefined {
  const holder = isRecord(context) && isRecord(context.extra) ? context.extra : context;
  const headers = isRecord(holder) && isRecord(holder.request) ? holder.request.headers : undefined;
  if (!isRecord(headers)) return undefined;
  const header =
    typeof headers.get === 'function'
      ? (headers as unknown as Headers).get('accept-language')
      : headers['accept-language'];
  return typeof header === 'string' ? header : undefined;
}

/** The validation of one schema with one set of options. */
export class Application {
  readonly options: ValidationOptions;
  readonly engine: Engine;
  /** By coordinate: `Mutation.register`. */
  readonly guards = new Map<string, Guard>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly reading: SchemaReading,
  ) {
    const { options, model, inputs } = reading;
    this.options = options;
    const hasPreflight = options.atomic === true || Boolean(schema.getDirective('dryRun'));
    this.engine = createFullEngine(model, { cascades: options.cascade !== 'explicit', refuseGroup });
    const { planner } = this.engine;
    for (const { name, holder, members, parentType } of inputs) {
      if (!parentType) continue;
      const node = members.length > 0 ? planner.operation(model.type(name)) : undefined;
      const isPreflighted = parentType === schema.getMutationType() && hasPreflight;
      if (node || isPreflighted) this.guards.set(name, { step: node?.run, authorize: attachedTo(holder).authorize });
    }
  }

  /** True if the resolver may run, and false if the field is to be null. Any other refusal is thrown. */
  admit(guard: Guard, call: FieldCall): MaybePromise<boolean> {
    const { authorize } = this.options;
    if (!authorize && !guard.authorize) return this.validate(guard, call);
    return then(authorize ? authorize(call) : true, (answer) => {
      // Undefined refuses too, or `context.user?.isAdmin` would let anonymous callers in.
      if (!answer) throw forbidden(call.info);
      return then(guard.authorize?.(call) ?? true, (isAllowed) => isAllowed && this.validate(guard, call));
    });
  }

  messagesFor(context: unknown): Messages {
    return this.engine.reporter.messagesFor(this.localeOf(context));
  }

  reject(found: readonly Violation[], wasStopped: boolean, call: Pick<FieldCall, 'context' | 'info'>): GraphQLError {
    const violations = spend(sessionOf(call), found, this.engine.limits);
    // A stream has no status, and graphql-ws would send the key to the client.
    const httpStatus =
      call.info.operation.operation === OperationTypeNode.SUBSCRIPTION ? undefined : this.options.httpStatus;
    const truncated = wasStopped || violations.length < found.length;
    return violationsError({ violations, truncated, httpStatus, messages: this.messagesFor(call.context) }, call.info);
  }

  private validate({ step }: Guard, call: FieldCall): MaybePromise<true> {
    if (!step) return true;
    const { engine } = this;
    const { args, context, info } = call as FieldCall & { args: unknown; context: unknown };
    const budget = allowance(sessions.get(executionOf(info)), engine.limits);
    const run = new Run(engine, args, context, budget, () => sessionOf(call));
    const outcome = step(args, undefined, run, 0);
    return outcome === undefined || this.conclude(outcome, run, call);
  }

  private conclude(outcome: Item[], run: Run, call: FieldCall): MaybePromise<true> {
    const judge = (violations: Violation[]): true => {
      if (violations.length > 0) throw this.reject(violations, run.stopped, call);
      return true;
    };
    const violations = this.engine.finish(outcome, run, this.localeOf(call.context));
    return Array.isArray(violations)
      ? judge(violations)
      : violations.then(judge, (error: unknown) => rethrow(error, call.info));
  }

  private localeOf(context: unknown): string | undefined {
    return this.options.locale?.(context) ?? requests.get(context as object)?.acceptLanguage ?? headerOf(context);
  }
}

function rethrow(error: unknown, info: GraphQLResolveInfo): never {
  throw error instanceof LookupLimitError ? refusal(error.message, { code: 'TOO_MANY_LOOKUPS' }, info) : error;
}

function refuseGroup(group: string, known: ReadonlySet<string>): never {
  const { cause, mend } = unknownGroup(group, known);
  throw new Error(`A group that was chosen at run time is unknown. ${cause} ${mend}`);
}
