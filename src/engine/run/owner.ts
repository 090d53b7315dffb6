import type { Enclosing } from '../../core/definition';
import { Meaning, UNKNOWN_MEANING } from '../../core/meaning';
import { isOversized } from '../../core/oversize';
import { pathsOverlap, readPath, type Path } from '../../core/path';
import type { ExpressionRead } from '../plan/expression-reads';
import { isIssue, joinLinks, pathOf, type Item, type Link, type Pending } from './outcome';
import { PathTree } from './path-tree';
import type { Update } from './update';

/** Pending work on a field, with its path from the object. Its own link grows on the way out of the object. */
interface OpenVerdict {
  readonly link: Link | undefined;
  readonly pending: Pending;
}

/** One visit to an object, with the verdicts on its fields so far. An object that stands in two places has two. */
export class Owner implements Enclosing {
  object: unknown;
  /** Set in a type with `stored`, once the rules of the key have run. */
  update: Update | undefined = undefined;
  private failed: PathTree<true> | undefined = undefined;
  private open: OpenVerdict[] | undefined = undefined;
  /** The oversized values in its fields. Those in a list's elements say nothing about the object. */
  private oversized: unknown[] | undefined = undefined;
  private memos: Map<unknown, unknown> | undefined = undefined;

  constructor(
    readonly sent: unknown,
    readonly meaning: Meaning,
    readonly outer: Owner | undefined,
  ) {
    this.object = sent;
  }

  /** Notes what the rules of a field found, for the rules that refer to it. The paths start at the object. */
  record(items: readonly Item[], from?: Link): void {
    for (const item of items) {
      if (!isIssue(item)) {
        (this.open ??= []).push({ link: item.link, pending: item });
        continue;
      }
      if (item.advisory) continue;
      const path = pathOf(joinLinks(from, item.link));
      (this.failed ??= new PathTree()).add(path, true);
      if (isOversized(item.value, item.failure) && path.every((key) => typeof key === 'string'))
        (this.oversized ??= []).push(item.value);
    }
  }

  /** Whether a read from this object leads to or through a value that is oversized, here or in an object around it. */
  readsOversized(reads: readonly ExpressionRead[], root: unknown, reader: Owner = this): boolean {
    const { oversized, outer } = this;
    const isRead =
      oversized !== undefined &&
      reads.some(({ name, path }) => {
        let value = name === 'args' ? root : (name === 'this' ? reader : reader.outer)?.object;
        return path.some((key) => oversized.includes((value = readPath(value, [key]))));
      });
    return isRead || outer?.readsOversized(reads, root, reader) === true;
  }

  hasFailedAt(paths: readonly Path[]): boolean {
    const { failed } = this;
    return failed !== undefined && paths.some((path) => failed.hasAlong(path, 1) || failed.hasAtOrBelow(path));
  }

  /** Undefined if no async rule is open at these paths. Otherwise a function that waits for them, and notes their issues. */
  waiterFor(paths: readonly Path[]): (() => Promise<void>) | undefined {
    const open = this.open?.filter(({ link }) => paths.some((path) => pathsOverlap(path, pathOf(link))));
    if (!open?.length) return undefined;
    return async () => {
      // A sibling that is declared later is resumed later in this same tick.
      await Promise.resolve();
      for (const { link, pending } of open) this.record((await pending.settled) ?? [], link);
    };
  }

  /** What `make` gave for this key earlier in the visit, or else gives now. */
  memo<T>(key: unknown, make: () => T): T {
    this.memos ??= new Map();
    if (!this.memos.has(key)) this.memos.set(key, make());
    return this.memos.get(key) as T;
  }
}

/** Stands around the value that a validation starts with. */
export const NO_OWNER: Owner = /* @__PURE__ */ new Owner(undefined, UNKNOWN_MEANING, undefined);
