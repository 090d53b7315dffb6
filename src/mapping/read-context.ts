import type { Definition } from '../core/definition';
import type { Fault, SourceLocation } from '../core/problem';
import { showGiven } from '../engine/verify/options';
import { lastSegment, type ClassNames } from './class-names';
import type { ConstraintNames } from './constraint-names';
import { isEmpty, toData, type ReportFault, type Tree } from './tree';

/** What the reader knows at one point of a file: the load's options, and the type and field around that point. */
export interface ReadContext {
  readonly symfony: boolean;
  readonly classNames: ClassNames;
  readonly constraintNames: ConstraintNames;
  /** The namespace that each of the file's prefixes stands for. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** The class whose rules are being read, as the file spells it. */
  readonly className: string;
  /** The properties and getters that this class has rules for. */
  readonly memberNames: readonly string[];
  /** True under `constraints`, where rules check the whole object and not one field. */
  readonly onObject: boolean;
  readonly report: ReportFault;
}

/** A rule that is being read. Each step translates more of `options` from the file's spelling to the constraint's. */
export interface RuleDraft {
  readonly definition: Definition;
  readonly options: Map<string, unknown>;
  readonly source: SourceLocation;
  /** Removes an option and returns its value. Null counts as left out. */
  take(option: string): unknown;
  /** Reports a fault at the line of this option. */
  refuse(option: string, fault: Fault): void;
}

/** Translates a group's name. A group named after the current class is renamed with that class by `typeNames`. */
export function groupName(written: string, at: SourceLocation, { className, classNames, report }: ReadContext): string {
  return written === lastSegment(className) ? classNames.nameOf(className) : classNames.refer(written, at, report);
}

export function reportUnexpected(tree: Tree, expected: string, example: string, { report }: ReadContext): void {
  report(tree.at, {
    cause: `Expected ${expected}, but got ${showGiven(toData(tree))}.`,
    mend: `Write it like ${example}.`,
  });
}

export function entriesOf(tree: Tree, expected: string, example: string, context: ReadContext): [string, Tree][] {
  if (tree.kind === 'table') return [...tree.entries];
  if (!isEmpty(tree)) reportUnexpected(tree, expected, example, context);
  return [];
}
