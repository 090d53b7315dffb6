// How warnings and skipped elements get to the resolver and into the response.
import type { GraphQLResolveInfo } from 'graphql';
import { isObject, listOf } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { SkippedElement } from '../../engine/passes/result';
import { spendOnText } from './budget';
import { callOf, type Call } from './call';
import { lengthOfPath, responsePathOf } from './errors';
import type { Advice } from './verdict';

/** An entry of `extensions.warnings`. */
interface FieldWarnings {
  readonly path: readonly (string | number)[] | undefined;
  readonly violations: readonly Violation[];
  readonly truncated?: true;
}

/** A resolver cannot reach the response, so the entries wait with the request's context until a plugin takes them. */
const waiting = new WeakMap<object, FieldWarnings[]>();

/** A server without a plugin never takes them, and may use one context for all requests. */
const MAX_WAITING = 10_000;

function warningsIn({ skipped, warning }: Advice): Violation[] {
  return [...skipped.violations, ...warning.violations];
}

export function passOnAdvice(call: Call, advice: Advice): void {
  const { context, info, advice: earlier } = call;
  const violations = warningsIn(advice);
  const hasNews = violations.length > 0 || advice.removal !== undefined;
  call.advice = hasNews ? advice : undefined;
  const truncated = advice.skipped.truncated || advice.warning.truncated;
  // `earlier` is set on a retry, whose warnings are already recorded.
  if (!(hasNews || truncated) || earlier || !isObject(context)) return;
  const entries = waiting.get(context) ?? [];
  const last = entries.at(-1);
  // Past the budget, only a field with skipped elements gets an entry. For others, the last entry is marked truncated.
  if (last && (!hasNews || entries.length >= MAX_WAITING)) {
    entries[entries.length - 1] = { ...last, truncated: true };
    return;
  }
  spendOnText(call.execution.counterOf('warning'), lengthOfPath(info.path));
  entries.push({ path: responsePathOf(info), violations, ...(truncated && { truncated }) });
  waiting.set(context, entries);
}

/** The warnings of this call, for a resolver that returns them in its payload. */
export function warningsOf(info: GraphQLResolveInfo): Violation[] {
  const advice = callOf(info)?.advice;
  return advice ? warningsIn(advice) : [];
}

/** The elements that `@skipInvalid` has taken out of this call's arguments, in the order in which they were sent. */
export function skippedOf(info: GraphQLResolveInfo): SkippedElement[] {
  return [...(callOf(info)?.advice?.skippedElements ?? [])];
}

/**
 * For a server that has no plugin: adds the request's warnings to `result.extensions.warnings`, and returns `result`.
 * `context` is the one that the resolvers got. No other request may share it.
 */
export function addWarnings<Result extends { extensions?: unknown }>(result: Result, context: unknown): Result {
  const entries = isObject(context) ? waiting.get(context) : undefined;
  if (!entries) return result;
  waiting.delete(context as object);
  const extensions = result.extensions as { warnings?: unknown } | undefined;
  result.extensions = { ...extensions, warnings: [...listOf(extensions?.warnings ?? []), ...entries] };
  return result;
}

export function hasWarnings(context: unknown): boolean {
  return isObject(context) && waiting.has(context);
}
