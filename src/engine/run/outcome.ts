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

/** The length of the path prefix that leads to an object, with the same for each enclosing object. */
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

/** Caches the last message that a rule gave. Only `wording.ts` knows the type of `last`. */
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
  /** The message cache of a check in generated code. Without one, the reporter uses the rule's cache. */
  readonly memo?: WordingMemo;
  /** The `warning` or `report` rule that caused the issue. Absent for an error. */
  advisory?: BoundRule;
}

/** The issues that pending work resolves to, with paths relative to that work. Undefined if there are none. */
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

/** The issues and pending work of a plan. Undefined if there are none, and never an empty list. */
export type Outcome = Item[] | undefined;

/** A run, or a trial inside it. */
export interface Progress {
  readonly stopped: boolean;
}

export interface Settler {
  /**
   * Resumes the pending work in `outcome`, which `from` produced, unless `progress` (by default the run) has stopped.
   */
  settle(from: Pending, outcome: Outcome, progress?: Progress): Settled;
}

/** The part of `Run` that pending work needs. */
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

/** Makes pending work of a promise that has already started. */
export function whenResolved<T>(
  run: AsyncCheckCounter,
  promise: PromiseLike<T>,
  next: (value: T) => Outcome,
): Pending[] {
  const started = Promise.resolve(promise);
  // A run that stops early never awaits the promise, whose rejection must not end the process.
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

/** Moves items from the current value to its owning object. Several list elements may thus report the same issue. */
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
