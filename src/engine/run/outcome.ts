import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import type { Path, PathKey } from '../../core/path';
import type { MaybePromise } from '../../core/value-type';

/**
 * One link of a path. Paths are built on the way back out of a failure, so valid input builds none.
 * `field` leads from an object into one of its fields, or without a key to its own rules.
 * `owner` leads back to the object of the last such link, and `outer` on from there to the object around it.
 */
export interface Link {
  readonly kind: 'key' | 'field' | 'owner' | 'outer';
  readonly key: PathKey | undefined;
  readonly next: Link | undefined;
}

/** How much of a path leads to an object, and to those around it. */
interface OwnerLength {
  readonly length: number;
  readonly outer: OwnerLength | undefined;
}

export interface ResolvedPath {
  readonly path: PathKey[];
  readonly owner: OwnerLength | undefined;
  /** How much of the path leads to the field. */
  readonly fieldLength: number;
}

export const ROOT_PATH: ResolvedPath = { path: [], owner: undefined, fieldLength: 0 };

/** Where the reporter keeps what a rule said last. Its content belongs to `wording.ts`. */
export interface WordingMemo {
  last: unknown;
}

/** A failure that has no message yet. */
export interface Issue {
  link: Link | undefined;
  readonly resume: undefined;
  readonly rule: BoundRule;
  readonly failure: Failure;
  readonly value: unknown;
  /** Generated code has one for each check. Otherwise the reporter looks up the rule's. */
  readonly memo?: WordingMemo;
  /** The warning or report rule that it stems from. Absent for an error. */
  advisory?: BoundRule;
}

/** The issues that pending work comes to, with paths from where it stood. Undefined if there are none. */
export type Settled = MaybePromise<Issue[] | undefined>;

/** Work that has to wait. It is resumed after the synchronous pass, so that all of it starts together and batches. */
export interface Pending {
  link: Link | undefined;
  resume: (settler: Settler) => Settled;
  /**
   * With `value` or `contents`, the work is dropped if a synchronous rule has failed on the value, or also inside it.
   * With `siblings`, it is a whole field or object, whose synchronous rules have not run yet.
   */
  readonly waitsFor: 'value' | 'contents' | 'siblings' | undefined;
  settled: Settled;
}

export type Item = Issue | Pending;

/** Undefined if all is well, and never empty. */
export type Outcome = Item[] | undefined;

/** A run, or a trial inside it. */
export interface Progress {
  readonly stopped: boolean;
}

export interface Settler {
  /** Resumes what is pending in the outcome that `from` has come to, unless `progress`, by default the run, has stopped. */
  settle(from: Pending, outcome: Outcome, progress?: Progress): Settled;
}

/** The run, as pending work needs it. */
interface AsyncCheckCounter {
  countAsyncCheck(): void;
}

export function later(
  run: AsyncCheckCounter,
  work: (settle: (outcome: Outcome, progress?: Progress) => Settled) => Settled,
  waitsFor?: Pending['waitsFor'],
): Pending[] {
  run.countAsyncCheck();
  const pending: Pending = {
    link: undefined,
    resume: (settler) => work((outcome, progress) => settler.settle(pending, outcome, progress)),
    waitsFor,
    settled: undefined,
  };
  return [pending];
}

/** Goes on with a promise that has started already. */
export function whenResolved<T>(
  run: AsyncCheckCounter,
  promise: PromiseLike<T>,
  next: (value: T) => Outcome,
): Pending[] {
  const started = Promise.resolve(promise);
  // A run that stops early never resumes it, and its rejection must not end the process.
  started.catch(() => undefined);
  return later(run, async (settle) => settle(next(await started)));
}

export function isIssue(item: Item): item is Issue {
  return item.resume === undefined;
}

/** Only an error holds back other rules. */
export function isError(item: Item): item is Issue {
  return isIssue(item) && !item.advisory;
}

export function linkOf(path: Path): Link | undefined {
  return path.reduceRight<Link | undefined>((next, key) => ({ kind: 'key', key, next }), undefined);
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

/** Moves items from the value at hand to the object that owns it. Each element of a list may move the same one there. */
export function atOwner(items: Item[], run: { mayHaveRedundantIssues: boolean }): Item[] {
  run.mayHaveRedundantIssues = true;
  return prefix(items, 'owner', undefined);
}

export function joinLinks(first: Link | undefined, rest: Link | undefined): Link | undefined {
  return first && rest ? { kind: first.kind, key: first.key, next: joinLinks(first.next, rest) } : (first ?? rest);
}

/** Adds items whose paths start at the end of `link`. */
export function joinAt(earlier: Outcome, items: Item[], link: Link | undefined): Item[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    item.link = joinLinks(link, item.link);
  }
  return join(earlier, items);
}

export function resolvePath(from: ResolvedPath, first: Link | undefined): ResolvedPath {
  const path = from.path.slice();
  let { owner, fieldLength } = from;
  for (let link = first; link; link = link.next) {
    if (link.kind === 'outer') owner = owner?.outer;
    if (link.kind === 'field') owner = { length: path.length, outer: owner };
    else if (link.kind !== 'key') path.length = owner?.length ?? 0;
    if (link.key !== undefined) path.push(link.key);
    if (link.kind !== 'key') fieldLength = path.length;
  }
  return { path, owner, fieldLength };
}

/** The path from the root. It is made at its final size, because growing a list costs more than all the rest. */
export function pathOf(first: Link | undefined): PathKey[] {
  let length = 0;
  for (let link = first; link; link = link.next) {
    if (link.kind === 'owner') return resolvePath(ROOT_PATH, first).path;
    if (link.key !== undefined) length++;
  }
  const path = new Array<PathKey>(length);
  length = 0;
  for (let link = first; link; link = link.next) if (link.key !== undefined) path[length++] = link.key;
  return path;
}
