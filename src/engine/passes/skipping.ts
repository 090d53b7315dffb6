// Takes invalid elements out of the lists that have `skipInvalid`, until what is left passes every rule.
import type { Path, PathKey } from '../../core/path';
import { then } from '../../core/then';
import type { MaybePromise } from '../../core/value-type';
import { linkOf, pathOf, type Issue } from '../run/outcome';
import type { Run } from '../run/run';
import { Removal } from './removal';

/**
 * Each step of a sequence may need a pass. A rule that refuses one more element whenever the list has shrunk would need
 * one for each element, so after this many the remaining errors refuse the call.
 */
const MAX_PASSES = 16;

export interface Pass {
  readonly run: Run;
  readonly issues: readonly Issue[];
}

export interface Skipped {
  readonly path: PathKey[];
  readonly issues: Issue[];
}

export interface Remainder {
  readonly value: unknown;
  /** The errors that refuse the call. */
  readonly errors: readonly Issue[];
  /** The errors that no skipping could have removed. */
  readonly decisive: readonly Issue[];
  readonly skipped: readonly Skipped[];
  readonly removal: Removal | undefined;
}

export function asSent(issue: Issue, removal: Removal | undefined): Issue {
  return removal ? { ...issue, link: linkOf(removal.pathAsSent(pathOf(issue.link))) } : issue;
}

/** The issues in `sent` that are not in `left` and do not lie in a skipped element. */
export function missedAfterSkipping(
  sent: readonly Issue[],
  left: readonly Issue[],
  skipped: readonly Skipped[],
): Issue[] {
  const keyOf = ({ link, failure, rule }: Issue): string =>
    JSON.stringify([pathOf(link), rule.definition.name, failure.code]);
  const known = new Set(left.map(keyOf));
  const gone = new Set(skipped.map(({ path }) => JSON.stringify(path)));
  const isGone = (path: Path): boolean => path.some((_key, end) => gone.has(JSON.stringify(path.slice(0, end + 1))));
  return sent.filter((issue) => !known.has(keyOf(issue)) && !isGone(pathOf(issue.link)));
}

/** Sorts skipped elements by index, and their fields by which first had an element skipped. */
function inOrderSent(skipped: Skipped[]): Skipped[] {
  const ranks = new Map<PathKey, number>();
  for (const { path } of skipped)
    for (const key of path) if (typeof key === 'string' && !ranks.has(key)) ranks.set(key, ranks.size);
  const rankOf = (key: PathKey | undefined): number => (typeof key === 'string' ? (ranks.get(key) ?? 0) : (key ?? -1));
  return skipped.sort(({ path }, other) => {
    const depth = path.findIndex((key, index) => key !== other.path[index]);
    return depth < 0 ? path.length - other.path.length : rankOf(path[depth]) - rankOf(other.path[depth]);
  });
}

/** An element inside another skipped one needs no entry of its own, so its issues go to the outer one. */
function outermost(skipped: readonly Skipped[]): Skipped[] {
  const merged: Skipped[] = [];
  for (const element of skipped) {
    const outer = merged.at(-1);
    if (!outer?.path.every((key, index) => key === element.path[index])) merged.push(element);
    else for (const issue of element.issues) outer.issues.push(issue);
  }
  return merged;
}

/** `check` must find every error unless its run stops. `finderFor` is `Skippable.finderFor`. */
export function skipInvalidElements(
  sent: unknown,
  check: (value: unknown) => MaybePromise<Pass>,
  finderFor: (run: Run) => (path: Path) => number,
): MaybePromise<Remainder> {
  const skipped: Skipped[] = [];
  let removal: Removal | undefined;

  function next(value: unknown, count: number): MaybePromise<Remainder> {
    return then(check(value), ({ run, issues }) => {
      // A run that has stopped has left elements unchecked, so its errors refuse the call.
      const find = issues.length > 0 && !run.stopped && count < MAX_PASSES ? finderFor(run) : undefined;
      // TOO_DEEP is never skipped: it is reported for only one of the values that are too deep.
      const lengths = issues.map(({ link, failure }) =>
        failure.code === 'TOO_DEEP' ? 0 : (find?.(pathOf(link)) ?? 0),
      );
      const errors = issues.map((issue) => asSent(issue, removal));
      const decisive = errors.filter((_issue, index) => lengths[index] === 0);
      if (errors.length === 0 || decisive.length > 0)
        return { value, errors, decisive, skipped: outermost(inOrderSent(skipped)), removal };
      removal ??= new Removal();
      for (const [index, issue] of errors.entries()) {
        const path = pathOf(issue.link).slice(0, lengths[index]);
        skipped.push({ path, issues: [issue] });
        removal.add(path);
      }
      return next(removal.apply(sent), count + 1);
    });
  }
  return next(sent, 1);
}
