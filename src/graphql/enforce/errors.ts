import {
  GraphQLError,
  responsePathAsArray,
  type ASTNode,
  type GraphQLErrorExtensions,
  type GraphQLResolveInfo,
} from 'graphql';
import type { Messages } from '../../core/messages';
import type { Violation } from '../../core/violation';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';

export interface Whereabouts {
  readonly path?: GraphQLResolveInfo['path'];
  readonly fieldNodes?: readonly ASTNode[];
}

/** An error that is the client's to mend, so it has no stack. With a path, GraphQL hands it on as it is. */
export function refusal(message: string, extensions: GraphQLErrorExtensions, at: Whereabouts): GraphQLError {
  const error = new GraphQLError(message, {
    nodes: at.fieldNodes,
    path: at.path && responsePathAsArray(at.path),
    extensions,
  });
  error.stack = undefined;
  return error;
}

export interface Rejection {
  readonly violations: readonly Violation[];
  readonly truncated: boolean;
  readonly messages: Messages;
  readonly httpStatus: number | undefined;
}

function summary({ violations, truncated, messages }: Rejection): string {
  const say = (code: string, count?: string): string => messages.templateOf(BUILT_IN_RULE, { code })(() => count);
  const [first] = violations;
  if (!first) return say('INVALID');
  const line = first.propertyPath === '' ? first.message : `${first.propertyPath}: ${first.message}`;
  const others = violations.length - 1;
  return (others === 0 ? line : `${line} ${say('MORE', `${others}${truncated ? '+' : ''}`)}`).replace(/[\r\n]+/g, ' ');
}

/** The one error that holds all of a field's violations. */
export function violationsError(rejection: Rejection, at: Whereabouts): GraphQLError {
  const { violations, truncated, httpStatus = 200 } = rejection;
  const extensions = {
    code: 'BAD_USER_INPUT',
    violations,
    ...(truncated && { truncated }),
    ...(httpStatus !== 200 && { http: { status: httpStatus } }),
  };
  return refusal(summary(rejection), extensions, at);
}

export function isViolationsError(error: unknown): error is GraphQLError {
  return error instanceof GraphQLError && Array.isArray(error.extensions.violations);
}

export function forbidden(at: Whereabouts): GraphQLError {
  return refusal('You are not allowed to do this.', { code: 'FORBIDDEN' }, at);
}
