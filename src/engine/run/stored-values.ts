import { readPath } from '../../core/path';
import { linkOf, pathOf, type Issue } from './outcome';
import type { Run } from './run';

/**
 * Rules have seen values from records, which no response may show. So an issue keeps only a value that was sent, and
 * an unknown key in stored JSON is reported at the object that has it.
 */
export function withoutStoredValues(issue: Issue, run: Run): Issue {
  if (issue.value === undefined) return issue;
  const path = pathOf(issue.link);
  const value = readPath(run.root, path);
  if (value !== undefined || issue.failure.code !== 'NO_SUCH_FIELD') return { ...issue, value };
  run.mayHaveRedundantIssues = true;
  const link = linkOf(path.slice(0, -1));
  return { ...issue, value, link };
}
