import { isPlainObject } from './value-type';

/** Estimates a value's length in JSON. Stops counting above `limit`, which also ends a cycle. */
export function sizeOf(data: unknown, limit: number): number {
  const pending = [data];
  let size = 0;
  while (pending.length > 0 && size <= limit) {
    const value = pending.pop();
    size += typeof value === 'string' ? value.length + 3 : 2;
    if (Array.isArray(value)) for (const element of value) pending.push(element);
    else if (isPlainObject(value)) for (const entry of Object.entries(value)) pending.push(...entry);
  }
  return size;
}
