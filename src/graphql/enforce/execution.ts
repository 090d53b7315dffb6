import { OperationTypeNode, type GraphQLResolveInfo } from 'graphql';
import { Session } from '../../engine/run/session';
import { isRunByJit } from './graphql-jit';

const { QUERY, SUBSCRIPTION } = OperationTypeNode;

/** What the fields of one execution share. */
export class Execution {
  violationCount = 0;
  private readonly sessions = new Map<object, Session>();

  constructor(
    private readonly context: unknown,
    private readonly isQuery: boolean,
  ) {}

  /** Each validator batches its own lookups: in a merged schema, two may have different lookups of one name. */
  sessionOf(validator: object): Session {
    let session = this.sessions.get(validator);
    if (!session) this.sessions.set(validator, (session = new Session(this.context, this.isQuery)));
    return session;
  }
}

/**
 * An object that only this execution has. The context will not do, because requests may share one or have none.
 * Some executors keep `variableValues` for all the events of a subscription, but give each event one root path.
 * graphql-jit does the opposite.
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

/** Creates no state, so that valid input without lookups costs none. */
export function existingExecutionOf(info: GraphQLResolveInfo): Execution | undefined {
  return executions.get(executionKeyOf(info));
}
