import { printLocation } from '../../../core/problem';
import type { Severity } from '../diff/change';
import type { Finding } from '../diff/changes';
import type { Report } from '../report';
import { onOneLine } from '../terminal';

const COLOURS = { breaking: 'red', review: 'yellow', safe: 'green' } as const;

const SHOWN_OPERATIONS = 5;

function whereabouts({ source, operations, coordinate }: Finding): string {
  const others = operations.filter((name) => coordinate !== name && !coordinate.startsWith(`${name}(`));
  const more = others.length > SHOWN_OPERATIONS ? ` and ${others.length - SHOWN_OPERATIONS} more` : '';
  const reach = others.length > 0 && `in ${others.slice(0, SHOWN_OPERATIONS).join(', ')}${more}`;
  return [source && printLocation(source), reach].filter(Boolean).join(' ');
}

export function diffReport(found: readonly Finding[], allowsReview: boolean): Report {
  const severities = Object.keys(COLOURS) as Severity[];
  const of = (severity: Severity): typeof found => found.filter((change) => change.severity === severity);
  const changes = severities.flatMap(of);
  return {
    hasFindings: of('breaking').length > 0 || (!allowsReview && of('review').length > 0),
    json: { changes },
    lines: (paint) =>
      [
        ...changes.flatMap((change) => {
          const { severity, coordinate, message } = change;
          const where = whereabouts(change);
          const heading = `${paint(COLOURS[severity], severity)} ${paint('bold', coordinate)}: ${message}`;
          return where ? [heading, paint('dim', `  ${where}`)] : [heading];
        }),
        changes.length > 0
          ? severities.map((one) => `${one}: ${of(one).length}`).join(', ')
          : 'No change affects existing clients.',
      ].map(onOneLine),
  };
}
