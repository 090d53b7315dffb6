import {
  getLocation,
  GraphQLError,
  responsePathAsArray,
  type ASTNode,
  type GraphQLErrorExtensions,
  type GraphQLResolveInfo,
  type Location,
} from 'graphql';
import type { Messages } from '../../core/messages';
import type { Violation } from '../../core/violation';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import { takesLongText } from './budget';

export interface ErrorLocation {
  readonly path?: GraphQLResolveInfo['path'];
  readonly fieldNodes?: readonly ASTNode[];
}

/** An ordinary response path is no longer than this. */
const SHORT_PATH = 100;

/** GraphQL merges any number of selections of one field, and each has a location. */
const MAX_LOCATIONS = 10;

/** The length of a response path in characters. May stop counting above `limit`. */
export function lengthOfPath(path: ErrorLocation['path'], limit = Infinity): number {
  let length = 0;
  for (let step = path; step && length <= limit; step = step.prev) length += String(step.key).length + 1;
  return length;
}

/**
 * The response path for an error. Every error below a long alias repeats it, so past the budget the path is left empty.
 */
export function responsePathOf(at: ErrorLocation | GraphQLResolveInfo): (string | number)[] | undefined {
  const { path } = at;
  const isLong = 'operation' in at && lengthOfPath(path, SHORT_PATH) > SHORT_PATH;
  return isLong && !takesLongText(at, () => lengthOfPath(path)) ? [] : path && responsePathAsArray(path);
}

/** Sets an error's locations from the lexer's tokens. `GraphQLError` would scan the whole query for each location. */
function locate(error: GraphQLError, nodes: readonly ASTNode[]): void {
  const places = nodes.slice(0, MAX_LOCATIONS).flatMap(({ loc }) => loc ?? []);
  const locations = places.map(
    ({ source, start, startToken }: Pick<Location, 'source' | 'start'> & Partial<Location>) =>
      startToken ? { line: startToken.line, column: startToken.column } : getLocation(source, start),
  );
  Object.assign(
    error,
    { nodes },
    places[0] && { source: places[0].source, positions: places.map(({ start }) => start), locations },
  );
}

/** Creates an error that the client caused, so it has no stack. Its path keeps GraphQL from wrapping it in another. */
export function clientError(message: string, extensions: GraphQLErrorExtensions, at: ErrorLocation): GraphQLError {
  const error = new GraphQLError(message, { path: responsePathOf(at), extensions });
  if (at.fieldNodes?.length) locate(error, at.fieldNodes);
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
