import { isDate, isPlainObject } from '../core/value-type';

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** The time of a Date or an ISO 8601 string, else NaN. Without an offset it is UTC, wherever the code runs. */
export function timeOf(value: unknown): number {
  if (isDate(value)) return value.getTime();
  const parts = typeof value === 'string' && /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?$/.exec(value);
  return parts ? Date.parse(parts[1] && !parts[2] ? `${value}Z` : value) : NaN;
}

/** Negative, zero or positive. NaN, which fails every comparison, if the two have no order. */
export function order(left: unknown, right: unknown): number {
  if (isNumeric(left) ? isNumeric(right) : typeof left === 'string' && typeof right === 'string') {
    const one = left as number;
    const other = right as number;
    return one < other ? -1 : one > other ? 1 : one <= other ? 0 : NaN;
  }
  return isDate(left) || isDate(right) ? timeOf(left) - timeOf(right) : NaN;
}

function areContainers(left: unknown, right: unknown): boolean {
  return isObject(left) && isObject(right) && !isDate(left) && !isDate(right);
}

export function equal(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (areContainers(left, right)) return equalContents(left, right);
  return typeof left === typeof right && typeof left !== 'object'
    ? false
    : (left ?? right ?? null) === null || order(left, right) === 0;
}

/** Keeps its own stack and the pairs it has met, because the data may be deep or cyclic. */
function equalContents(left: unknown, right: unknown): boolean {
  const pairs = [[left, right]] as [Record<string, unknown>, Record<string, unknown>][];
  const met = new Map<object, Set<object>>();
  for (const [one, other] of pairs) {
    const partners = met.get(one) ?? new Set();
    if (one === other || partners.has(other)) continue;
    met.set(one, partners.add(other));
    const keys = Object.keys(one);
    if (Array.isArray(one) !== Array.isArray(other) || keys.length !== Object.keys(other).length) return false;
    // A Map or a URL has no keys to tell it from another.
    if (keys.length === 0 && !Array.isArray(one) && !(isPlainObject(one) && isPlainObject(other))) return false;
    for (const key of keys) {
      if (!Object.hasOwn(other, key)) return false;
      if (areContainers(one[key], other[key])) pairs.push([one[key], other[key]] as (typeof pairs)[0]);
      else if (!equal(one[key], other[key])) return false;
    }
  }
  return true;
}
