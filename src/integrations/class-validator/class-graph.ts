// Questions about classes that refer to each other. Each takes one pass, since a schema may have thousands.
import type { Class } from '../../decorators/classes';

export function reachedFrom(starts: Iterable<Class>, next: (target: Class) => Iterable<Class>): Set<Class> {
  const reached = new Set(starts);
  for (const target of reached) for (const other of next(target)) reached.add(other);
  return reached;
}

/** Gives a function from some classes to all that are among them or lead to one of them. */
export function holdersIn(edges: Iterable<readonly [Class, Class]>): (targets: Iterable<Class>) => Set<Class> {
  const holders = new Map<Class, Class[]>();
  for (const [holder, held] of edges) {
    if (!holders.has(held)) holders.set(held, []);
    holders.get(held)?.push(holder);
  }
  return (targets) => reachedFrom(targets, (target) => holders.get(target) ?? []);
}
