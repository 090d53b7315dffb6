import { isPromiseLike } from '../../core/value-type';
import { Answer } from './answer';
import {
  isError,
  isIssue,
  joinLinks,
  resolvePath,
  ROOT_PATH,
  type Issue,
  type Item,
  type Outcome,
  type Pending,
  type Progress,
  type ResolvedPath,
  type Settled,
  type Settler,
} from './outcome';
import { PathTree } from './path-tree';
import { Run } from './run';

/** One outcome whose pending work is being resumed. Paths are worked out only if something has failed. */
class Settlement implements Settler {
  /** Where synchronous rules have failed, here and in the outcomes around this one. */
  private readonly failed: readonly PathTree<Item>[];
  private readonly postponed: PathTree<Item> | undefined;
  private base: ResolvedPath | undefined;

  constructor(
    private readonly items: readonly Item[],
    private readonly progress: Progress,
    private readonly within?: { readonly outer: Settlement; readonly pending: Pending },
  ) {
    const failedHere = this.indexed(isError);
    this.failed = [...(within?.outer.failed ?? []), ...(failedHere ? [failedHere] : [])];
    const waitsForContents = items.some((item) => !isIssue(item) && item.waitsFor === 'contents');
    this.postponed = waitsForContents ? this.indexed(isPostponedField) : undefined;
  }

  /** Resumes all pending work at once. The issues keep the order of the items, whichever work finishes first. */
  async finish(): Promise<Issue[] | undefined> {
    const pending = this.items.filter((item): item is Pending => !isIssue(item));
    const results = new Map<Item, Issue[]>();
    await new Promise<void>((resolve, reject) => {
      let open = pending.length + 1;
      const note = (item?: Pending, issues?: Issue[]): void => {
        if (item && issues) results.set(item, issues);
        if (--open === 0) resolve();
      };
      // A lookup may have to wait for a postponed field, so those start first.
      if (this.postponed) pending.sort((one, other) => Number(isPostponedField(other)) - Number(isPostponedField(one)));
      const noteWhenSettled = (item: Pending, settled: Settled): void => {
        if (isPromiseLike(settled)) settled.then((issues) => note(item, issues), reject);
        else note(item, settled);
      };
      const byLookupCall = new Map<Promise<unknown>, Pending[]>();
      for (const item of pending) {
        const settled = (item.settled = this.resume(item));
        if (!(settled instanceof Answer)) noteWhenSettled(item, settled);
        else if (!byLookupCall.get(settled.ready)?.push(item)) byLookupCall.set(settled.ready, [item]);
      }
      for (const [ready, items] of byLookupCall)
        ready
          .then(() => items.forEach((item) => noteWhenSettled(item, (item.settled as Answer<Issue[]>).value)))
          .catch(reject);
      note();
    });
    const issues: Issue[] = [];
    for (const item of this.items) {
      if (isIssue(item)) issues.push(item);
      else if (results.size > 0)
        for (const issue of results.get(item) ?? []) issues.push({ ...issue, link: joinLinks(item.link, issue.link) });
    }
    return issues.length > 0 ? issues : undefined;
  }

  settle(pending: Pending, outcome: Outcome, progress = this.progress): Settled {
    if (!outcome || outcome.every(isIssue)) return outcome;
    return new Settlement(outcome, progress, { outer: this, pending }).finish();
  }

  private resume(pending: Pending): Settled {
    if (this.progress.stopped || this.hasFailedBefore(pending)) return undefined;
    const inside = pending.waitsFor === 'contents' ? this.postponed?.atOrBelow(this.pathOf(pending).path) : undefined;
    if (!inside?.length) return pending.resume(this);
    return this.resumeAfter(inside as Pending[], pending);
  }

  private resumeAfter(fields: readonly Pending[], pending: Pending): Settled {
    return Promise.all(fields.map(async (field) => field.settled)).then((verdicts) =>
      this.progress.stopped || verdicts.some((issues) => issues?.some(isError)) ? undefined : pending.resume(this),
    );
  }

  private hasFailedBefore(pending: Pending): boolean {
    const { waitsFor } = pending;
    if (this.failed.length === 0 || (waitsFor !== 'value' && waitsFor !== 'contents')) return false;
    const { path, fieldLength } = this.pathOf(pending);
    return this.failed.some(
      (tree) => tree.hasAlong(path, fieldLength) || (waitsFor === 'contents' && tree.hasAtOrBelow(path)),
    );
  }

  private pathOf(item: Item): ResolvedPath {
    this.base ??= this.within?.outer.pathOf(this.within.pending) ?? ROOT_PATH;
    return resolvePath(this.base, item.link);
  }

  private indexed(isWanted: (item: Item) => boolean): PathTree<Item> | undefined {
    let tree: PathTree<Item> | undefined;
    for (const item of this.items) if (isWanted(item)) (tree ??= new PathTree()).add(this.pathOf(item).path, item);
    return tree;
  }
}

function isPostponedField(item: Item): boolean {
  return !isIssue(item) && item.waitsFor === 'siblings';
}

export async function settleInTime(items: Item[], run: Run): Promise<Issue[]> {
  run.startWaiting();
  if (run.abortedBy) throw run.abortedBy;
  const { timeout } = run.environment.limits;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<never>((_resolve, reject) => {
    const giveUp = (): void => {
      const error = new Error(`Validation did not finish within ${timeout} ms.`);
      reject(error);
      run.abort(error);
    };
    if (timeout !== Infinity) timer = setTimeout(giveUp, timeout);
  });
  try {
    const issues = await Promise.race([new Settlement(items, run).finish(), deadline]);
    // A rule may have caught the error that ended the run, and the rules after it did not run.
    if (run.abortedBy) throw run.abortedBy;
    return issues ?? [];
  } catch (error) {
    run.stopped = true;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
