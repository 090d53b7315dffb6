import type { Catalogue } from '../constraints/catalogue';
import type { Definition } from '../core/definition';
import type { Fault } from '../core/problem';
import { showGiven } from '../engine/verify/options';
import type { ClassNames } from './class-names';
import { isEmpty, toData, type ReportFault, type Tree } from './tree';

/** What is known at one place in a mapping. */
export interface ReadContext {
  readonly catalogue: Catalogue;
  readonly symfony: boolean;
  readonly classNames: ClassNames;
  /** The namespace prefixes that the file declares. */
  readonly prefixes: readonly string[];
  /** Whether rules here judge the whole object. */
  readonly onObject: boolean;
  readonly report: ReportFault;
}

/** A rule's options, on their way from how a file spells them to how the constraint does. */
export interface RuleDraft {
  readonly definition: Definition;
  readonly options: Map<string, unknown>;
  /** Removes an option and gives its value. Null counts as left out. */
  take(option: string): unknown;
  refuse(option: string, fault: Fault): void;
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
