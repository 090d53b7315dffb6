import { isRecord } from '../core/value-type';
import type { Violation } from '../core/violation';

type Entry = Record<string, unknown>;

/** Where responses, results and errors of Apollo Client 3 and 4, urql and graphql-request keep GraphQL's errors. */
const HOLDERS = ['errors', 'graphQLErrors', 'error', 'networkError', 'result', 'response', 'cause'];
/** Where a later part of a `@defer` or `@stream` response keeps its errors. Only the newer format has `completed`. */
const PARTS = ['incremental', 'completed'];

function parsed(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** Every GraphQL error, once: clients reach the same one by several keys. */
function errorsIn(source: unknown, seen = new Set<unknown>(), isListed = false): Entry[] {
  if (typeof source !== 'object' || source === null || seen.has(source)) return [];
  seen.add(source);
  if (Array.isArray(source)) return source.flatMap((one) => errorsIn(one, seen, true));
  const entry = source as Entry;
  const { extensions } = entry;
  const keys = [...HOLDERS, ...PARTS];
  // Relay's error has the response's errors in `source`, where a GraphQLError has the text of the query.
  if (isRecord(entry.source) && 'errors' in entry.source) keys.push('source');
  const holds = keys.some((key) => entry[key]) || 'data' in entry;
  if (typeof entry.message === 'string' && !holds && (isListed || isRecord(extensions)))
    return [entry, ...errorsIn(isRecord(extensions) && extensions.otherErrors, seen)];
  const held = keys.flatMap((key) => errorsIn(entry[key], seen));
  // Apollo Client leaves the body of a response with status 400 or 422 as text.
  return held.length > 0 ? held : errorsIn(parsed(entry.bodyText), seen);
}

/** Every entry of `extensions.warnings`, once. */
function warningsIn(source: unknown, seen = new Set<unknown>()): Entry[] {
  if (typeof source !== 'object' || source === null || seen.has(source)) return [];
  seen.add(source);
  if (Array.isArray(source)) return source.flatMap((one) => warningsIn(one, seen));
  const entry = source as Entry;
  const own = [extension(entry, 'warnings')].flat().filter((one) => isRecord(one) && !seen.has(one) && seen.add(one));
  const found = [
    ...(own as Entry[]),
    ...[...HOLDERS, ...PARTS, 'source'].flatMap((key) => warningsIn(entry[key], seen)),
  ];
  return found.length > 0 ? found : warningsIn(parsed(entry.bodyText), seen);
}

function belongsTo(field: string | undefined, { path }: Entry): boolean {
  return field === undefined || !Array.isArray(path) || path[0] === field;
}

function extension({ extensions }: Entry, name: string): unknown {
  return isRecord(extensions) ? extensions[name] : undefined;
}

function isViolation(value: unknown): boolean {
  return (
    isRecord(value) &&
    Array.isArray(value.path) &&
    [value.propertyPath, value.code, value.message].every((text) => typeof text === 'string')
  );
}

export interface ReadOptions {
  /** Keeps only the violations of the root field with this alias or name, and those that belong to no field. */
  readonly field?: string;
}

/**
 * The violations in a response or in parts of one, or in a result or an error of Apollo Client, urql or Relay.
 * Anything else has none.
 * Name the operation's generated union as the type argument.
 */
export function readViolations<Found extends Violation = Violation>(
  source: unknown,
  { field }: ReadOptions = {},
): Found[] {
  return errorsIn(source)
    .filter((error) => belongsTo(field, error))
    .flatMap((error) => extension(error, 'violations'))
    .filter(isViolation) as Found[];
}

/**
 * The warnings in whatever `readViolations` takes, if the client has kept the response's `extensions`.
 * Name the operation's generated union of warnings as the type argument.
 */
export function readWarnings<Found extends Violation = Violation>(
  source: unknown,
  { field }: ReadOptions = {},
): Found[] {
  return warningsIn(source)
    .filter((entry) => belongsTo(field, entry))
    .flatMap(({ violations }) => violations)
    .filter(isViolation) as Found[];
}

/** True only if the server says that a dry run passed, and nothing else went wrong. */
export function isPassedDryRun(source: unknown): boolean {
  const errors = errorsIn(source);
  return errors.length > 0 && errors.every((error) => extension(error, 'code') === 'DRY_RUN');
}
