import type { GraphQLError } from 'graphql';
import { isRecord } from '../../core/value-type';
import { createHiddenSlot } from './hidden-slot';
import type { SchemaValidator } from './schema-validator';

/** What a server's plugin and the resolvers' wrappers tell each other about one request. */
export interface ServerRequest {
  /** The server's own validator. Two servers may share one schema object, each with its own options. */
  readonly validator: SchemaValidator;
  /** False if the plugin only explains errors, and leaves each field to the validator that wrapped it. */
  readonly enforces: boolean;
  readonly acceptLanguage: string | undefined;
  /** True if the client has asked for a dry run. A cache that goes by the document may run another of its operations. */
  isDryRun?: boolean;
  /** Set once the executor has called one of our wrappers. */
  hasReachedGuard?: boolean;
  /** Set when the error of a non-null field ends a mutation before its later fields can report theirs. */
  cutShort?: { readonly by: GraphQLError; readonly unreported: readonly GraphQLError[] };
}

/**
 * Stored on the context, the only object that a plugin and a resolver share. It is the user's, so the slot is hidden.
 */
const serverRequests = /* @__PURE__ */ createHiddenSlot<ServerRequest>();

/** For a server's plugin to call before execution, with a context that no other request has. */
export function startRequest(context: object, request: ServerRequest): void {
  serverRequests.set(context, request);
}

export function serverRequestOf(context: unknown): ServerRequest | undefined {
  return serverRequests.get(context);
}

/** The validator that a server's plugin has put in the place of `own` for this request, or else `own`. */
export function validatorFor(own: SchemaValidator, request: ServerRequest | undefined): SchemaValidator {
  return request?.enforces && request.validator.schema === own.schema ? request.validator : own;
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
