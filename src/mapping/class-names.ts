import { printLocation, type SourceLocation } from '../core/problem';
import type { ReportFault } from './tree';

export function lastSegment(className: string): string {
  return className.slice(className.lastIndexOf('\\') + 1);
}

/** PHP reads `\App\User` and `App\User` as one class. */
export function withoutLeadingBackslash(className: string): string {
  return className.replace(/^\\/, '');
}

export function hasNamespace(name: string): boolean {
  return name.includes('\\', 1);
}

/** Reads an option such as `typeNames`, which gives a name for each class. */
export function namesByClass<Name>(table: Readonly<Record<string, Name>> = {}): ReadonlyMap<string, Name> {
  return new Map(Object.entries(table).map(([className, name]) => [withoutLeadingBackslash(className), name]));
}

/** Turns PHP class names into type names, and reports two classes that would share one by accident. */
export class ClassNames {
  private readonly firstClassByName = new Map<string, { className: string; at: SourceLocation }>();

  constructor(private readonly typeNames: ReadonlyMap<string, string | null>) {}

  /** Whether `typeNames` has an entry for the class. */
  isListed(className: string): boolean {
    return this.typeNames.has(withoutLeadingBackslash(className));
  }

  isLeftOut(className: string): boolean {
    return this.typeNames.get(withoutLeadingBackslash(className)) === null;
  }

  nameOf(className: string): string {
    return this.typeNames.get(withoutLeadingBackslash(className)) ?? lastSegment(className);
  }

  /** The type name of a class that a file has rules for. */
  declare(className: string, at: SourceLocation, report: ReportFault): string {
    return this.claim('type', this.nameOf(className), className, at, report);
  }

  /** The type name for a class in `extends`, `Valid` or a group. A name without a namespace is never a collision. */
  refer(name: string, at: SourceLocation, report: ReportFault): string {
    return hasNamespace(name) ? this.declare(name, at, report) : this.nameOf(name);
  }

  /** The name in `callbacks` for a static method: `Rules::check` for `App\Rules::check`. */
  callback(className: string, method: string, at: SourceLocation, report: ReportFault): string {
    const name = `${this.nameOf(className)}::${method}`;
    return hasNamespace(className) ? this.claim('callback', name, className, at, report) : name;
  }

  private claim(kind: string, name: string, written: string, at: SourceLocation, report: ReportFault): string {
    const className = withoutLeadingBackslash(written);
    const first = this.firstClassByName.get(name) ?? { className, at };
    this.firstClassByName.set(name, first);
    if (first.className === className || (this.isListed(className) && this.isListed(first.className))) return name;
    const location = printLocation(first.at);
    report(at, {
      cause: `${className} and ${first.className}${location && ` (${location})`} would both be the ${kind} ${name}.`,
      mend: 'Give one another name in the option `typeNames`. To merge them, list both there under one name.',
    });
    return name;
  }
}
