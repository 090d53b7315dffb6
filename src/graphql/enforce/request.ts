import { OperationTypeNode, type GraphQLError, type GraphQLResolveInfo } from 'graphql';
import { isRecord } from '../../core/value-type';
import { Session } from '../../engine/run/session';
import type { FieldCall } from '../options';
import { createHiddenSlot } from './hidden-slot';
import type { SchemaValidator } from './schema-validator';

/** Read once, because each of graphql's exports is a chain of getters. */
export const { MUTATION, SUBSCRIPTION } = OperationTypeNode;

/** What the fields of one execution share. */
export class ExecutionState {
  violationCount = 0;
  /** The check of a whole mutation, if it is atomic or a dry run. */
  preflight: Promise<Preflight> | undefined;
  /** The arguments that it has transformed, by the field's response key. */
  readonly transformedAhead = new Map<string | number, { readonly given: unknown; readonly transformed: unknown }>();
  /** The errors for which `onViolations` has not been asked yet, each with the function that asks it. */
  replaceable: Map<unknown, (call: FieldCall) => unknown> | undefined;
  private readonly sessions = new Map<SchemaValidator, Session>();

  constructor(private readonly context: unknown) {}

  /** Each validator batches its own lookups: in a merged schema, two may have different lookups of one name. */
  sessionOf(validator: SchemaValidator): Session {
    let session = this.sessions.get(validator);
    if (!session) this.sessions.set(validator, (session = new Session(this.context)));
    return session;
  }
}

export interface Preflight {
  readonly isRefused: boolean;
  /** The errors that no field has thrown yet, by response key. */
  readonly unreported: Map<string | number, GraphQLError>;
  /** What `onViolations` gave for refused fields, by response key. */
  readonly results: ReadonlyMap<string | number, unknown>;
}

export function isDryRun({ operation }: GraphQLResolveInfo): boolean {
  return operation.directives?.some(({ name }) => name.value === 'dryRun') === true;
}

/**
 * An object that only this execution has. The context will not do, because requests may share one or have none.
 * Some executors keep `variableValues` for all the events of a subscription, but each event has its own root path.
 */
function executionKey({ operation, variableValues, path }: GraphQLResolveInfo): object {
  if (operation.operation !== SUBSCRIPTION) return variableValues;
  let root = path;
  while (root.prev) root = root.prev;
  return root;
}

/** GraphQL hands a resolver nothing on which to keep an execution's state. */
const executions = new WeakMap<object, ExecutionState>();

export function executionOf({ context, info }: Pick<FieldCall, 'context' | 'info'>): ExecutionState {
  const key = executionKey(info);
  let state = executions.get(key);
  if (!state) executions.set(key, (state = new ExecutionState(context)));
  return state;
}

/** Creates no state, so that valid input without lookups costs none. */
export function existingExecutionOf(info: GraphQLResolveInfo): ExecutionState | undefined {
  return executions.get(executionKey(info));
}

/** What a server's plugin and the resolvers' wrappers tell each other about one request. */
export interface ServerRequest {
  /** The server's own validator. Two servers may share one schema object, each with its own options. */
  readonly validator: SchemaValidator;
  /** False if the plugin only explains errors, and leaves each field to the validator that wrapped it. */
  readonly enforces: boolean;
  readonly acceptLanguage: string | undefined;
  /** Set when the error of a non-null field ends a mutation before its later fields can report theirs. */
  cutShort?: { readonly by: GraphQLError; readonly unreported: readonly GraphQLError[] };
}

/** The context is all that a plugin and a resolver have in common, and it is the user's, so they see nothing on it. */
const serverRequests = /* @__PURE__ */ createHiddenSlot<ServerRequest>();

/** For a server's plugin to call before execution, with a context that no other request has. */
export function startRequest(context: object, request: ServerRequest): void {
  serverRequests.set(context, request);
}

export function serverRequestOf(context: unknown): ServerRequest | undefined {
  return serverRequests.get(context);
}

function headerIn(holder: unknown): string | undefined {
  const headers = isRecord(holder) && isRecord(holder.request) ? holder.request.headers : undefined;
  if (!isRecord(headers)) return undefined;
  const header =
    typeof headers.get === 'function'
      ? (headers as unknown as Headers).get('accept-language')
      : headers['accept-language'];
  return typeof header === 'string' ? header : undefined;
}

/** Yoga puts the HTTP request on the context, graphql-ws under `extra`, and Mercurius under `reply`. */
export function acceptLanguageOf(context: unknown): string | undefined {
  if (!isRecord(context)) return undefined;
  return (
    serverRequestOf(context)?.acceptLanguage ?? headerIn(context.extra) ?? headerIn(context) ?? headerIn(context.reply)
  );
}
