// A nested input's rules do not mean the same wherever it stands: class-validator may have skipped that place, or a pipe
// may run them there. Each such region has a planner of its own, which keeps its plans of the types apart.
import type { RulePlanner } from '../../engine/plan/plan';
import type { Planner } from '../../engine/plan/planner';

/** In a `reported` region the library's rules only report, and in an `off` region the plan leaves them out. */
export type Region = 'usual' | 'reported' | 'off';

const regions = new WeakMap<RulePlanner, Region>();
const forks = new WeakMap<RulePlanner, Partial<Record<Region, RulePlanner>>>();

export function regionOf(planner: RulePlanner): Region {
  return regions.get(planner) ?? 'usual';
}

/** No region lies inside another. */
export function plannerIn(region: Region, outer: RulePlanner): RulePlanner {
  if (region === 'usual' || regionOf(outer) !== 'usual') return outer;
  const known = forks.get(outer) ?? {};
  const fork = (known[region] ??= (outer as Planner).fork());
  forks.set(outer, known);
  regions.set(fork, region);
  return fork;
}
