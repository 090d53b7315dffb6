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

export interface ErrorLocation {
  readonly path?: GraphQLResolveInfo['path'];
  readonly fieldNodes?: readonly ASTNode[];
}

/** An error that the client caused, so it has no stack. With a path, GraphQL does not wrap it in another. */
export function clientError(message: string, extensions: GraphQLErrorExtensions, at: ErrorLocation): GraphQLError {
  const error = new GraphQLError(message, {
    nodes: at.fieldNodes,
    path: at.path && responsePathAsArray(at.path),
    extensions,
  });
  error.stack = undefined;
  return error;
}

export interface ViolationReport {
  readonly violations: readonly Violation[];
  readonly truncated: boolean;
  readonly messages: Messages;
  readonly httpStatus: number | undefined;
}

function summary({ violations, truncated, messages }: ViolationReport): string {
  const say = (code: string, count?: string): string => messages.templateOf(BUILT_IN_RULE, { code })(() => count);
  const [first] = violations;
  if (!first) return say('INVALID');
  const line = first.propertyPath === '' ? first.message : `${first.propertyPath}: ${first.message}`;
  const others = violations.length - 1;
  return (others === 0 ? line : `${line} ${say('MORE', `${others}${truncated ? '+' : ''}`)}`).replace(/[\r\n]+/g, ' ');
}

/** The one error that holds all of a field's violations. */
export function violationsError(report: ViolationReport, at: ErrorLocation): GraphQLError {
  const { violations, truncated, httpStatus = 200 } = report;
  const extensions = {
    code: 'BAD_USER_INPUT',
    violations,
    ...(truncated && { truncated }),
    ...(httpStatus !== 200 && { http: { status: httpStatus } }),
  };
  return clientError(summary(report), extensions, at);
}

export function isViolationsError(error: unknown): error is GraphQLError {
  return error instanceof GraphQLError && Array.isArray(error.extensions.violations);
}

export function forbidden(at: ErrorLocation): GraphQLError {
  return clientError('You are not allowed to do this.', { code: 'FORBIDDEN' }, at);
}
