import { OperationTypeNode, type GraphQLResolveInfo } from 'graphql';
import type { ViolationKind } from '../../engine/passes/result';
import { Session } from '../../engine/run/session';
import { isRunByJit } from './graphql-jit';

const { QUERY, SUBSCRIPTION } = OperationTypeNode;

/** What the fields of one execution share. */
export class Execution {
  nestedRefusalCount = 0;
  /** Stands for all the refusals of nested fields that are too many to report. */
  errorForTheRest: Error | undefined;
  private readonly counters: Partial<Record<ViolationKind, { violationCount: number }>> = {};
  private readonly sessions = new Map<object, Session>();
  private ofReportOnly: Execution | undefined;

  constructor(
    private readonly context: unknown,
    private readonly isQuery: boolean,
  ) {}

  /** The separate state of fields under `reportOnly`, so that they do not use up the limits of enforced fields. */
  get reportOnly(): Execution {
    return (this.ofReportOnly ??= new Execution(this.context, this.isQuery));
  }

  counterOf(kind: ViolationKind): { violationCount: number } {
    return (this.counters[kind] ??= { violationCount: 0 });
  }

  /** Each engine batches its own lookups: in a merged schema, two may have different lookups of one name. */
  sessionOf(engine: object): Session {
    let session = this.sessions.get(engine);
    if (!session) this.sessions.set(engine, (session = new Session(this.context, this.isQuery)));
    return session;
  }
}

/**
 * An object that identifies the execution. The context will not do, because requests may share one or have none. Some
 * executors keep `variableValues` for all the events of a subscription, but give each event one root path. graphql-jit
 * does the opposite.
 */
export function executionKeyOf(info: GraphQLResolveInfo): object {
  if (info.operation.operation !== SUBSCRIPTION || isRunByJit(info)) return info.variableValues;
  let root = info.path;
  while (root.prev) root = root.prev;
  return root;
}

/** GraphQL hands a resolver nothing on which to keep an execution's state. */
const executions = new WeakMap<object, Execution>();

export function executionOf(info: GraphQLResolveInfo, context: unknown): Execution {
  const key = executionKeyOf(info);
  let execution = executions.get(key);
  if (!execution) executions.set(key, (execution = new Execution(context, info.operation.operation === QUERY)));
  return execution;
}

/** Like `executionOf`, but creates no state, so that valid input without lookups allocates none. */
export function existingExecutionOf(info: GraphQLResolveInfo): Execution | undefined {
  return executions.get(executionKeyOf(info));
}
