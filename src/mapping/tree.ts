import type { Fault, SourceLocation } from '../core/problem';
import { fileError } from './source-location';

/** A parsed YAML, JSON or XML document. `at` locates a value in its file; a table's entry is located at its key. */
export type Tree = Scalar | Text | List | Table;

export interface Scalar {
  readonly kind: 'scalar';
  readonly at: SourceLocation;
  readonly value: unknown;
}

/** XML text. Whether it is a number, a boolean or a string depends on the option that it is given for. */
export interface Text {
  readonly kind: 'text';
  readonly at: SourceLocation;
  readonly value: string;
  readonly writtenAs: 'cdata' | 'value' | 'content';
}

export interface List {
  readonly kind: 'list';
  readonly at: SourceLocation;
  readonly items: readonly Tree[];
}

export interface Table {
  readonly kind: 'table';
  readonly at: SourceLocation;
  readonly entries: ReadonlyMap<string, Tree>;
}

/** Records a fault without throwing, so that one load reports them all. */
export type ReportFault = (at: SourceLocation, fault: Fault) => void;

const MAX_DEPTH = 100;

const TOO_DEEP: Fault = {
  cause: `It is nested more than ${MAX_DEPTH} levels deep.`,
  mend: 'Flatten it, or name a part with a compound constraint.',
};

export function checkDepth(depth: number, at: SourceLocation): void {
  if (depth > MAX_DEPTH) throw fileError(at, TOO_DEEP);
}

export function tableOf(at: SourceLocation, pairs: Iterable<readonly [string, Tree]>, report: ReportFault): Table {
  const entries = new Map<string, Tree>();
  for (const [key, tree] of pairs) {
    const first = entries.get(key);
    if (!first) entries.set(key, tree);
    else report(tree.at, { cause: `"${key}" is already on line ${first.at.line}.`, mend: 'Merge the two.' });
  }
  return { kind: 'table', at, entries };
}

/** Whether nothing was written: null, or an XML element without content. */
export function isBlank(tree: Tree): boolean {
  if (tree.kind === 'text') return tree.value === '';
  return tree.kind === 'scalar' && (tree.value === null || tree.value === undefined);
}

/** Blank, `[]` or `{}`. PHP has one empty array for both. */
export function isEmpty(tree: Tree): boolean {
  if (tree.kind === 'list') return tree.items.length === 0;
  return tree.kind === 'table' ? tree.entries.size === 0 : isBlank(tree);
}

/** A single value stands for a list of one. */
export function itemsOf(tree: Tree): readonly Tree[] {
  if (tree.kind === 'list') return tree.items;
  return isBlank(tree) ? [] : [tree];
}

export function textOf(tree: Tree): string | undefined {
  return 'value' in tree && typeof tree.value === 'string' ? tree.value : undefined;
}

export function toData(tree: Tree, readText: (text: Text) => unknown = ({ value }) => value): unknown {
  if (tree.kind === 'scalar') return tree.value;
  if (tree.kind === 'text') return readText(tree);
  if (tree.kind === 'list') return tree.items.map((item) => toData(item, readText));
  return Object.fromEntries([...tree.entries].map(([key, entry]) => [key, toData(entry, readText)]));
}

/** A whole number that a double would round becomes a bigint. */
export function numberOf(digits: string): number | bigint {
  const number = Number(digits);
  return /^[+-]?\d+$/.test(digits) && !Number.isSafeInteger(number) ? BigInt(digits) : number;
}
