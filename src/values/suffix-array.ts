/**
 * Finds a part in a long text by binary search. Its suffixes are sorted only as deep as the longest part so far needs.
 */
export class SuffixArray {
  /** The start of each suffix, ordered by its first `depth` characters. */
  private order: Int32Array;
  /** The rank of each suffix, by its start. Suffixes that share their first `depth` characters share a rank. */
  private ranks: Int32Array;
  private depth = 1;

  constructor(private readonly text: string) {
    this.ranks = new Int32Array(text.length).map((_, start) => text.charCodeAt(start) + 1);
    this.order = this.sortedByRank(this.ranks.map((_, start) => start));
  }

  includes(part: string): boolean {
    const { text } = this;
    while (this.depth < part.length) this.doubleDepth();
    let [low, high] = [0, text.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = this.order[middle] as number;
      const found = text.slice(start, start + part.length);
      if (found === part) return true;
      if (found < part) low = middle + 1;
      else high = middle;
    }
    return false;
  }

  /** Manber and Myers: the ranks of a suffix's two halves give its rank at twice the depth. */
  private doubleDepth(): void {
    const { depth, ranks, order } = this;
    const { length } = order;
    const bySecondHalf = new Int32Array(length);
    let filled = 0;
    for (let start = Math.max(0, length - depth); start < length; start++) bySecondHalf[filled++] = start;
    for (const start of order) if (start >= depth) bySecondHalf[filled++] = start - depth;
    this.order = this.sortedByRank(bySecondHalf);
    this.ranks = bySecondHalf;
    let [rank, first, second] = [0, 0, 0];
    for (const start of this.order) {
      const [head, tail] = [ranks[start] as number, start + depth < length ? (ranks[start + depth] as number) : 0];
      if (head !== first || tail !== second) [rank, first, second] = [rank + 1, head, tail];
      this.ranks[start] = rank;
    }
    this.depth = rank === length ? Infinity : 2 * depth;
  }

  /** A stable counting sort. */
  private sortedByRank(starts: Int32Array): Int32Array {
    const { ranks } = this;
    const next = new Int32Array(ranks.reduce((most, rank) => Math.max(most, rank), 0) + 2);
    for (const rank of ranks) (next[rank + 1] as number)++;
    for (let rank = 1; rank < next.length; rank++) (next[rank] as number) += next[rank - 1] as number;
    const sorted = new Int32Array(starts.length);
    for (const start of starts) sorted[(next[ranks[start] as number] as number)++] = start;
    return sorted;
  }
}
