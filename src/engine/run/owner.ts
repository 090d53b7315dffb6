import type { Enclosing } from '../../core/definition';
import { Meaning, UNKNOWN_MEANING } from '../../core/meaning';
import { isOversized } from '../../core/oversize';
import { pathsOverlap, readPath, type Path } from '../../core/path';
import type { ExpressionRead } from '../plan/expression-reads';
import { isIssue, joinLinks, pathOf, type Item, type Link, type Pending } from './outcome';
import { PathTree } from './path-tree';
import type { Update } from './update';

/**
 * Pending work on a field, with its path from the object. `pending.link` will not do: it grows to start at the root.
 */
interface OpenVerdict {
  readonly link: Link | undefined;
  readonly pending: Pending;
}

/** One visit to an object, with the results of its fields so far. An object that occurs twice in the input has two. */
export class Owner implements Enclosing {
  object: unknown;
  /** Set in a type with `stored`, once the rules of the key have run. */
  update: Update | undefined = undefined;
  private failed: PathTree<true> | undefined = undefined;
  private open: OpenVerdict[] | undefined = undefined;
  /** The oversized values in the object's fields, apart from those inside list elements. */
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

  /**
   * Returns a function that awaits the async rules at these paths and records their issues, or undefined if none is
   * pending.
   */
  waiterFor(paths: readonly Path[]): (() => Promise<void>) | undefined {
    const open = this.open?.filter(({ link }) => paths.some((path) => pathsOverlap(path, pathOf(link))));
    if (!open?.length) return undefined;
    return async () => {
      // Yields once, so that the pending work of a sibling that is declared later has started.
      await Promise.resolve();
      for (const { link, pending } of open) this.record((await pending.settled) ?? [], link);
    };
  }

  /** Caches the result of `make` under `key` for this visit. */
  memo<T>(key: unknown, make: () => T): T {
    this.memos ??= new Map();
    if (!this.memos.has(key)) this.memos.set(key, make());
    return this.memos.get(key) as T;
  }
}

/** The placeholder owner of the root value. */
export const NO_OWNER: Owner = /* @__PURE__ */ new Owner(undefined, UNKNOWN_MEANING, undefined);
