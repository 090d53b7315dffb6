import type { Demand } from './demands';

interface Side {
  /** 1 for a lower limit, -1 for an upper one. */
  readonly side: 1 | -1;
  readonly open?: boolean;
}

/** A limit on a number, or on a size. */
export interface Limit extends Side {
  readonly measure: string;
  readonly bound: number;
}

export const ORDERINGS: Readonly<Record<string, Side>> = {
  greaterThan: { side: 1, open: true },
  greaterThanOrEqual: { side: 1 },
  lessThan: { side: -1, open: true },
  lessThanOrEqual: { side: -1 },
  positive: { side: 1, open: true },
  positiveOrZero: { side: 1 },
  negative: { side: -1, open: true },
  negativeOrZero: { side: -1 },
};

function measureOf({ kind = '', rule: { options } }: Demand): string | undefined {
  if (kind === 'range' || kind in ORDERINGS) return 'value';
  if (kind === 'length') return String(options.countUnit);
  return kind === 'wordCount' || (kind === 'count' && options.divisibleBy === undefined) ? kind : undefined;
}

/** Among whole numbers, "above 0" is "at least 1". */
function closed({ measure, side, bound, open }: Limit): Limit {
  const turned = bound * side;
  return { measure, side, bound: (open ? Math.floor(turned) + 1 : Math.ceil(turned)) * side };
}

/** Undefined unless the demand consists of limits that are numbers. */
export function limitsOf(demand: Demand): Limit[] | undefined {
  const { kind = '', rule, shape } = demand;
  const { min, max, value = 0 } = rule.options;
  const measure = measureOf(demand);
  if (measure === undefined || rule.refs.size > 0) return undefined;
  const ordering = ORDERINGS[kind];
  const sides = ordering
    ? [{ ...ordering, bound: value }]
    : [{ side: 1, bound: min ?? (measure === 'value' ? undefined : 0) } as const, { side: -1, bound: max } as const];
  const limits = sides.filter(({ bound }) => bound !== undefined).map((one) => ({ ...one, measure }));
  if (!limits.every((one): one is Limit => typeof one.bound === 'number')) return undefined;
  return shape?.kind === 'scalar' && shape.name === 'Int' ? limits.map(closed) : limits;
}

export function covers(old: Limit, next: Limit): boolean {
  const room = (old.bound - next.bound) * next.side;
  return old.side === next.side && (room > 0 || (room === 0 && (old.open === true || !next.open)));
}
