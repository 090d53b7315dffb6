import { printLocation } from '../../core/problem';
import type { SchemaReading } from '../../graphql/read-schema';
import { changesBetween, type Severity } from '../diff/changes';
import type { Report } from '../report';

const COLOURS = { breaking: 'red', review: 'yellow', safe: 'green' } as const;

export function diffReport(old: SchemaReading, next: SchemaReading, allowsReview: boolean): Report {
  const found = changesBetween(old, next);
  const severities = Object.keys(COLOURS) as Severity[];
  const of = (severity: Severity): typeof found => found.filter((change) => change.severity === severity);
  const changes = severities.flatMap(of);
  return {
    hasFindings: of('breaking').length > 0 || (!allowsReview && of('review').length > 0),
    json: { changes },
    lines: (paint) => [
      ...changes.flatMap(({ severity, coordinate, message, source, operations }) => [
        `${paint(COLOURS[severity], severity)} ${paint('bold', coordinate)}: ${message}`,
        paint('dim', `  in ${operations.join(', ')}${source ? ` (${printLocation(source)})` : ''}`),
      ]),
      changes.length > 0 ? severities.map((one) => `${one}: ${of(one).length}`).join(', ') : 'No changes.',
    ],
  };
}
