import type { Failure } from '../../core/check';
import type { Path, PathKey } from '../../core/path';
import type { BoundRule } from '../../core/rule';

/**
 * A step of a path. Paths are built on the way back out of a failure, so valid input builds none.
 * `field` steps from an object into one of its fields, or without a key to its own rules.
 * `owner` goes back to the object of the last such step.
 */
export interface Link {
  readonly kind: 'key' | 'field' | 'owner';
  readonly key: PathKey | undefined;
  readonly next: Link | undefined;
}

export interface Position {
  readonly path: PathKey[];
  /** How much of the path leads to the owning object. */
  readonly ownerLength: number;
  /** How much of the path leads to the field. */
  readonly fieldLength: number;
}

export const ROOT: Position = { path: [], ownerLength: 0, fieldLength: 0 };

export interface Issue {
  link: Link | undefined;
  readonly resume: undefined;
  readonly rule: BoundRule;
  readonly failure: Failure;
  readonly value: unknown;
}

export interface LocatedIssue {
  readonly issue: Issue;
  readonly path: PathKey[];
}

/** Work that has to wait. It is resumed after the synchronous pass, so that all of it starts together and batches. */
export interface Pending {
  link: Link | undefined;
  readonly resume: (settle: Settle, at: Position) => Promise<LocatedIssue[]>;
  /** Drops the work if a synchronous rule has failed: on the value itself, or also on anything inside it. */
  readonly needsValid?: 'value' | 'contents';
  settled?: Promise<LocatedIssue[]>;
}

export type Item = Issue | Pending;

/** Undefined if all is well, and never empty. */
export type Outcome = Item[] | undefined;

export type Settle = (outcome: Outcome, progress?: Progress) => Promise<LocatedIssue[]>;

export interface Progress {
  readonly stopped: boolean;
}

export function later(resume: Pending['resume'], needsValid?: Pending['needsValid']): Pending[] {
  return [{ link: undefined, resume, needsValid }];
}

/** Goes on with a promise that has started already. */
export function whenResolved<T>(promise: PromiseLike<T>, next: (value: T) => Outcome): Pending[] {
  const started = Promise.resolve(promise);
  // A run that stops early never resumes it, and its rejection must not end the process.
  started.catch(() => undefined);
  return later(async (settle) => settle(next(await started)));
}

export function isIssue(item: Item): item is Issue {
  return item.resume === undefined;
}

export function join(earlier: Outcome, items: Item[]): Item[] {
  if (earlier === undefined) return items;
  for (let index = 0; index < items.length; index++) earlier.push(items[index] as Item);
  return earlier;
}

export function prefix(items: Item[], kind: Link['kind'], key: PathKey | undefined): Item[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    item.link = { kind, key, next: item.link };
  }
  return items;
}

export function below(path: Path, items: Item[]): Item[] {
  return path.reduceRight((inner, key) => prefix(inner, 'key', key), items);
}

/** Moves items from the value at hand to the object that owns it. */
export function atOwner(items: Item[]): Item[] {
  return prefix(items, 'owner', undefined);
}

export function locate(from: Position, first: Link | undefined): Position {
  const path = from.path.slice();
  let { ownerLength, fieldLength } = from;
  for (let link = first; link; link = link.next) {
    if (link.kind === 'owner') path.length = ownerLength;
    if (link.kind === 'field') ownerLength = path.length;
    if (link.key !== undefined) path.push(link.key);
    if (link.kind !== 'key') fieldLength = path.length;
  }
  return { path, ownerLength, fieldLength };
}

/** The path from the root. It is made at its final size, because growing a list costs more than all the rest. */
export function pathOf(first: Link | undefined): PathKey[] {
  let length = 0;
  for (let link = first; link; link = link.next) {
    if (link.kind === 'owner') return locate(ROOT, first).path;
    if (link.key !== undefined) length++;
  }
  const path = new Array<PathKey>(length);
  length = 0;
  for (let link = first; link; link = link.next) if (link.key !== undefined) path[length++] = link.key;
  return path;
}
