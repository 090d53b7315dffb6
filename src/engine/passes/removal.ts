import type { Path, PathKey } from '../../core/path';
import { isRecord } from '../../core/value-type';

/** The list elements removed from a value, at any depth, by their indices in the input as sent. */
export class Removal {
  private readonly removed = new Set<number>();
  private readonly inside = new Map<PathKey, Removal>();
  /** Maps each index in the shortened list to the index as sent. */
  private kept: number[] | undefined;

  /** Marks the element at a path for removal by the next `apply`. */
  add([key, ...rest]: Path): void {
    if (key === undefined) return;
    if (rest.length === 0) return void this.removed.add(key as number);
    if (!this.inside.has(key)) this.inside.set(key, new Removal());
    this.inside.get(key)?.add(rest);
  }

  /** Turns a path in the result of the last `apply` into the path as sent. */
  pathAsSent(path: Path): PathKey[] {
    const sent = [...path];
    let level = this as Removal | undefined;
    for (let depth = 0; level && depth < sent.length; depth++) {
      const key = sent[depth] as PathKey;
      level = level.inside.get((sent[depth] = (typeof key === 'number' ? level.kept?.[key] : undefined) ?? key));
    }
    return sent;
  }

  /**
   * Copies `sent` without the removed elements. If a framework has converted `sent`, changing its scalars or renaming
   * its keys, pass the result as `mapped` to copy that instead.
   */
  apply(sent: unknown, mapped = sent): unknown {
    if (Array.isArray(sent) && Array.isArray(mapped) && sent.length === mapped.length) {
      this.kept = [];
      for (let index = 0; index < sent.length; index++) if (!this.removed.has(index)) this.kept.push(index);
      return this.kept.map(
        (index): unknown => this.inside.get(index)?.apply(sent[index], mapped[index]) ?? mapped[index],
      );
    }
    if (!isRecord(sent) || !isRecord(mapped))
      throw new Error('The arguments were changed before their check, so their invalid elements cannot be taken out.');
    const copy = Object.assign(Object.create(Object.getPrototypeOf(mapped) as object | null) as typeof mapped, mapped);
    const [names, mappedNames] = [Object.keys(sent), Object.keys(mapped)];
    const isRenamed = names.length === mappedNames.length && names.some((name) => !Object.hasOwn(mapped, name));
    for (const [key, removal] of this.inside) {
      const name = isRenamed ? (mappedNames[names.indexOf(key as string)] as string) : key;
      copy[name] = removal.apply(sent[key], mapped[name]);
    }
    return copy;
  }
}
