import { parsePath, type Path } from './path';

/** Where a path starts, if not at a sibling. */
export type Origin = 'parent' | 'args' | 'context' | 'stored';

export class Reference {
  constructor(
    /** The path as written, including its origin. */
    readonly path: string,
    /** False only for Symfony's `propertyPath`, which reads a sibling whether or not that is valid. */
    readonly waits: boolean,
    /** Set when the rule is bound to its type. */
    readonly from?: Origin,
  ) {}
}

/**
 * Takes an option from a sibling field or a path below one, or from a path below `parent`, `args`, `context` or
 * `stored`.
 */
export function ref(path: string): Reference {
  return new Reference(path, true);
}

/** Gives a reference its origin. A sibling with the name of an origin wins. */
export function withOrigin({ path, waits }: Reference, isSibling: (name: Origin) => boolean): Reference {
  const start = waits ? (/^(parent|args|context|stored)\??\../.exec(path)?.[1] as Origin | undefined) : undefined;
  return new Reference(path, waits, start && !isSibling(start) ? start : undefined);
}

export function pathBelowOrigin({ path, from }: Reference): Path {
  return from ? parsePath(path.replaceAll('?.', '.')).slice(1) : parsePath(path);
}
