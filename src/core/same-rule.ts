import type { BoundRule } from './definition';
import { Reference } from './reference';
import { isRule } from './rule';
import { isDate, isPlainObject, readProperty } from './value-type';

/** Compares two declared values structurally. Equality as rules see it is in `src/values`. */
export function isWrittenAlike(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (isRule(one) && isRule(other)) return isSameRule(one as BoundRule, other as BoundRule);
  if (one instanceof Map && other instanceof Map) return isWrittenAlike([...one], [...other]);
  if (one instanceof Reference && other instanceof Reference) return one.path === other.path;
  if (isDate(one) && isDate(other)) return one.getTime() === other.getTime();
  const areAlike = Array.isArray(one) ? Array.isArray(other) : isPlainObject(one) && isPlainObject(other);
  const keys = areAlike ? Object.keys({ ...(one as object), ...(other as object) }) : undefined;
  return (
    keys?.every((key) => isWrittenAlike(readProperty(one as object, key), readProperty(other as object, key))) ?? false
  );
}

export function isSameRule(one: BoundRule, other: BoundRule): boolean {
  const parts = ['options', 'refs', 'groups', 'message', 'code', 'severity', 'description', 'payload'] as const;
  return one.definition === other.definition && parts.every((part) => isWrittenAlike(one[part], other[part]));
}
