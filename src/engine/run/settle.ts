import { startsWithPath, type Path } from '../../core/path';
import {
  isIssue,
  locate,
  ROOT,
  type Item,
  type LocatedIssue,
  type Outcome,
  type Pending,
  type Position,
  type Progress,
} from './outcome';
import type { Run } from './run';

function isSpoiled({ needsValid }: Pending, { path, fieldLength }: Position, failed: readonly Path[]): boolean {
  if (needsValid === undefined) return false;
  return failed.some(
    (other) =>
      (other.length >= fieldLength && startsWithPath(path, other)) ||
      (needsValid === 'contents' && startsWithPath(other, path)),
  );
}

/** Resumes all that is pending at once, and keeps the order of the items whatever order they finish in. */
async function settle(
  outcome: Outcome,
  from: Position,
  failedBefore: readonly Path[],
  progress: Progress,
): Promise<LocatedIssue[]> {
  if (outcome === undefined) return [];
  const placed = outcome.map((item) => ({ item, at: locate(from, item.link) }));
  const failedHere = placed.filter(({ item }) => isIssue(item)).map(({ at }) => at.path);
  const failed = failedHere.length > 0 ? [...failedBefore, ...failedHere] : failedBefore;
  const results = placed.map(async ({ item, at }) => {
    if (isIssue(item)) return [{ issue: item, path: at.path }];
    if (progress.stopped || isSpoiled(item, at, failed)) return [];
    return (item.settled = item.resume(
      (inner, innerProgress = progress) => settle(inner, at, failed, innerProgress),
      at,
    ));
  });
  return (await Promise.all(results)).flat();
}

export async function settleInTime(items: Item[], run: Run): Promise<LocatedIssue[]> {
  const { timeout } = run.environment.limits;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<never>((_resolve, reject) => {
    if (timeout === Infinity) return;
    timer = setTimeout(() => {
      const error = new Error(`Validation did not finish within ${timeout} ms.`);
      reject(error);
      run.session.abort(error);
    }, timeout);
  });
  try {
    return await Promise.race([settle(items, ROOT, [], run), deadline]);
  } catch (error) {
    run.stopped = true;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
