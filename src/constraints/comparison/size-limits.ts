import type { Limit, Wording } from '../../core/definition';
import type { Fault } from '../../core/problem';

/** Each limit is a number, a `Reference` or undefined. */
export interface Sizes {
  readonly min: unknown;
  readonly max: unknown;
}

export const NO_LIMIT: Fault = { cause: 'It sets no limit.', mend: 'Give "min", "max" or both.' };
export const REVERSED_LIMITS: Fault = { cause: '"min" is above "max", so nothing can pass.', mend: 'Swap them.' };

export function verifyLimitOrder({ min, max }: Sizes): Fault | undefined {
  return typeof min === 'number' && typeof max === 'number' && min > max ? REVERSED_LIMITS : undefined;
}

export function verifySizeLimits(limits: Sizes): Fault | undefined {
  return (limits.min ?? limits.max) === undefined ? NO_LIMIT : verifyLimitOrder(limits);
}

/** As in "At least 8 characters". */
export function describeSize({ min, max }: Sizes, unit: string, { show }: Wording): string {
  const last = max ?? min;
  const amount = `${show(last)} ${unit}${last === 1 ? '' : 's'}`;
  if (max === undefined) return `At least ${amount}`;
  if (min === undefined) return `At most ${amount}`;
  return min === max ? `Exactly ${amount}` : `Between ${show(min)} and ${amount}`;
}

/** The codes that the limits can give. `inexact` replaces the other two where the limits are equal. */
export function sizeCodes({ min, max }: Sizes, under: string, over: string, inexact?: string): string[] {
  const codes = [...(min === undefined ? [] : [under]), ...(max === undefined ? [] : [over])];
  if (inexact === undefined || codes.length < 2) return codes;
  if (min === max) return [inexact];
  return typeof min === 'number' && typeof max === 'number' ? codes : [...codes, inexact];
}

/** Drops the keywords of limits that are not set. */
export function definedEntries(entries: Record<string, unknown>): Record<string, unknown> {
  const defined: Record<string, unknown> = {};
  for (const name in entries) if (entries[name] !== undefined) defined[name] = entries[name];
  return defined;
}

export function limitsBetween(measure: Limit['measure'], { min, max }: Sizes): Limit[] {
  const limits: Limit[] = [
    { measure, relation: '>=', bound: min },
    { measure, relation: '<=', bound: max },
  ];
  return limits.filter(({ bound }) => bound !== undefined);
}
