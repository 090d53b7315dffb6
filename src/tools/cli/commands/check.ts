import type { Problem } from '../../../core/problem';
import type { Project } from '../load/project';
import { counted, problemLines, type Report } from '../report';

function byPlace({ source: one = {} }: Problem, { source: other = {} }: Problem): number {
  const byFile = (one.file ?? '').localeCompare(other.file ?? '');
  return byFile || (one.line ?? 0) - (other.line ?? 0) || (one.column ?? 0) - (other.column ?? 0);
}

export function checkReport({ problems: found, warnings }: Project): Report {
  const problems = [...found].sort(byPlace);
  return {
    hasFindings: problems.length > 0,
    json: { problems: problems.map(({ source, ...rest }) => ({ ...source, ...rest })), warnings },
    lines: (paint) => [
      ...problemLines(problems, paint),
      ...warnings.map((warning) => `${paint('yellow', 'warning:')} ${warning}`),
      problems.length > 0 ? paint('red', `${counted(problems.length, 'fault')}.`) : paint('green', 'No faults.'),
    ],
  };
}
