import { printLocation, type SourceLocation } from '../core/problem';
import type { ReportFault } from './tree';

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

/** Turns class names into type names, and finds two classes that would become one type. */
export class ClassNames {
  private readonly byType = new Map<string, { name: string; at: SourceLocation }>();

  declare(written: string, at: SourceLocation, report: ReportFault): string {
    const name = written.replace(/^\\/, '');
    const type = lastSegment(name);
    const first = this.byType.get(type) ?? { name, at };
    this.byType.set(type, first);
    if (first.name !== name) {
      const location = printLocation(first.at);
      report(at, {
        cause: `${name} and ${first.name}${location && ` (${location})`} would both be the type ${type}.`,
        mend: 'Rename one of them, or spell them alike if they are one class.',
      });
    }
    return type;
  }

  /** A name without a namespace is a type's name already, or a plain group. */
  refer(written: string, at: SourceLocation, report: ReportFault): string {
    return written.includes('\\', 1) ? this.declare(written, at, report) : lastSegment(written);
  }
}
