import type { Path, PathKey } from '../../core/path';

/**
 * A trie of entries by path, so that a lookup's cost depends on the length of the path and not on the number of
 * entries.
 */
export class PathTree<T> {
  private readonly entries: T[] = [];
  private children: Map<PathKey, PathTree<T>> | undefined;

  add(path: Path, entry: T, depth = 0): void {
    const key = path[depth];
    if (key === undefined) return void this.entries.push(entry);
    let child = this.children?.get(key);
    if (!child) (this.children ??= new Map()).set(key, (child = new PathTree()));
    child.add(path, entry, depth + 1);
  }

  /** Whether there is an entry at the path, or at a prefix of it that has at least `shortest` keys. */
  hasAlong(path: Path, shortest = 0, depth = 0): boolean {
    if (depth >= shortest && this.entries.length > 0) return true;
    return this.children?.get(path[depth] as PathKey)?.hasAlong(path, shortest, depth + 1) ?? false;
  }

  hasAtOrBelow(path: Path): boolean {
    return this.subtree(path) !== undefined;
  }

  atOrBelow(path: Path): T[] {
    const tree = this.subtree(path);
    return tree
      ? tree.entries.concat([...(tree.children?.values() ?? [])].flatMap((child) => child.atOrBelow([])))
      : [];
  }

  private subtree(path: Path): PathTree<T> | undefined {
    return path.reduce<PathTree<T> | undefined>((tree, key) => tree?.children?.get(key), this);
  }
}
