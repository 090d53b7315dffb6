import { printPath, type Path, type PathKey } from '../../core/path';
import { toJson } from '../../core/template';
import { BUILT_IN_RULE } from './built-in-rule';
import { pathOf, type Issue } from './outcome';

interface LocatedIssue {
  readonly issue: Issue;
  readonly path: PathKey[];
}

/** At each path with a wrong type, the issue to keep: that of a `type` rule, which may have set the message. */
function wrongTypes(issues: readonly LocatedIssue[]): Map<string, LocatedIssue> {
  const kept = new Map<string, LocatedIssue>();
  for (const located of issues) {
    const { rule, failure } = located.issue;
    if (failure.code !== 'INVALID_TYPE') continue;
    const key = printPath(located.path);
    const earlier = kept.get(key)?.issue.rule;
    if (!earlier || (earlier === BUILT_IN_RULE && rule !== BUILT_IN_RULE)) kept.set(key, located);
  }
  return kept;
}

function startsOf(path: Path): string[] {
  return Array.from({ length: path.length + 1 }, (_, length) => printPath(path.slice(0, length)));
}

/** Keeps one issue for a value of the wrong type, one for a rule that was reached twice, and one TOO_DEEP in all. */
export function withoutRedundant(found: readonly Issue[]): Issue[] {
  const issues = found.map((issue) => ({ issue, path: pathOf(issue.link) }));
  const wrong = wrongTypes(issues);
  const reported = new Map<unknown, Set<string>>();
  const kept = issues.filter((located) => {
    const { rule, failure } = located.issue;
    if (wrong.size > 0 && startsOf(located.path).some((start) => (wrong.get(start) ?? located) !== located))
      return false;
    const key = failure.code === 'TOO_DEEP' ? '' : JSON.stringify([located.path, toJson(failure)]);
    const seen = reported.get(rule.declared) ?? new Set();
    reported.set(rule.declared, seen);
    return !seen.has(key) && seen.add(key);
  });
  return kept.map(({ issue }) => issue);
}
