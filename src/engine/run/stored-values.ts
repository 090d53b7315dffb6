import type { Failure } from '../../core/check';
import { readPath } from '../../core/path';
import { linkOf, pathOf, type Issue } from './outcome';
import type { Run } from './run';

/** A failure in another library's words. */
export interface ForeignFailure extends Failure {
  readonly mayQuoteValue: boolean;
  /** Whether it is about a value that the schema has computed, maybe from stored ones. */
  readonly isComputed: () => boolean;
}

/** A failure about a merged object, a field that was not sent or a computed value loses its message and deeper path. */
function withoutQuote(issue: Issue, run: Run): Issue {
  const path = pathOf(issue.link);
  const unsent = path.findIndex((_key, index) => readPath(run.root, path.slice(0, index + 1)) === undefined);
  const sentPath = unsent === -1 ? path : path.slice(0, unsent);
  const isOnRecord = Boolean(run.updates.get(readPath(run.root, sentPath))?.record);
  if (!isOnRecord && !(issue.failure as ForeignFailure).isComputed()) return issue;
  return { ...issue, failure: { code: issue.failure.code }, link: linkOf(path.slice(0, sentPath.length + 1)) };
}

/**
 * Rules have seen values from records, which no response may show. So an issue keeps only a value that was sent, and
 * an unknown key in stored JSON is reported at the object that has it.
 */
export function withoutStoredValues(found: Issue, run: Run): Issue {
  const issue = (found.failure as Partial<ForeignFailure>).mayQuoteValue ? withoutQuote(found, run) : found;
  if (issue.value === undefined) return issue;
  const path = pathOf(issue.link);
  const value = readPath(run.root, path);
  if (value !== undefined || issue.failure.code !== 'NO_SUCH_FIELD') return { ...issue, value };
  run.mayHaveRedundantIssues = true;
  return { ...issue, value, link: linkOf(path.slice(0, -1)) };
}
