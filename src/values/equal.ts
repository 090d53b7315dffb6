import { isDate, isObject, isPlainObject, isPromiseLike } from '../core/value-type';
import { contentOf, isContainer } from './content';
import { Aliases, Id, Interpreted, Numeral, withoutInterpretation, type NumberColumn } from './interpreted';
import { compareNumbers, isNumeric, isWhole } from './numbers';
import { compareDates } from './order';
import { unwrap } from './read';

type Sameness = (one: unknown, other: unknown) => boolean;

function hasText(value: unknown, text: string): boolean {
  return value instanceof Aliases ? value.names.includes(text) : withoutInterpretation(value) === text;
}

/** Whether `one` is interpreted text that `other` spells. Not symmetric, so callers try both orders. */
function matchesText(one: unknown, other: unknown): boolean {
  if (!(one instanceof Interpreted)) return false;
  if (hasText(other, one.text) || (typeof other === 'string' && hasText(one, other))) return true;
  return one instanceof Id && typeof other !== 'object' && isWhole(other) && String(other) === one.text;
}

const areIdenticalLeaves: Sameness = (one, other) =>
  one === other ||
  matchesText(one, other) ||
  matchesText(other, one) ||
  (isDate(one) && isDate(other) && one.getTime() === other.getTime());

const areEqualLeaves: Sameness = (one, other) => {
  if (areIdenticalLeaves(one, other) || (one ?? other ?? null) === null) return true;
  if (one instanceof Id || other instanceof Id) return false;
  if (((typeof one === 'string' ? other : typeof other === 'string' && one) as NumberColumn | null)?.mayBeText)
    return false;
  if (one instanceof Numeral || other instanceof Numeral || (isNumeric(one) && isNumeric(other)))
    return compareNumbers(one, other) === 0;
  return (isObject(one) || isObject(other)) && compareDates(one, other) === 0;
};

/** The pairs of parts that must be the same too, or undefined if the two differ already. */
function pairsOf(one: object, other: object): [unknown, unknown][] | undefined {
  if (Array.isArray(one) !== Array.isArray(other)) return undefined;
  if (Array.isArray(one) && one.length !== (other as unknown[]).length) return undefined;
  const [left, right] = [contentOf(one), contentOf(other)];
  // A rule's constant has no `toJSON`, so it is compared with the result of the instance's `toJSON`.
  if (left.json !== undefined && right.json === undefined) return [[left.json, other]];
  if (right.json !== undefined && left.json === undefined) return [[one, right.json]];
  const others = new Map(right.entries);
  if (left.entries.length !== others.size || left.entries.some(([key]) => !others.has(key))) return undefined;
  return [...left.entries.map(([key, part]): [unknown, unknown] => [part, others.get(key)]), [left.json, right.json]];
}

/** Deep comparison. It is iterative and tracks visited pairs, because the data may be deep or cyclic. */
function areSame(left: unknown, right: unknown, areSameLeaves: Sameness): boolean {
  const pairs: [unknown, unknown][] = [[left, right]];
  let met: Map<object, Set<object>> | undefined;
  for (const pair of pairs) {
    if (pair[0] === pair[1] && !isPromiseLike(pair[0])) continue;
    const [one, other] = [unwrap(pair[0]), unwrap(pair[1])];
    if (!isContainer(one) || !isContainer(other)) {
      // `contentOf` throws for an unreadable object, even beside a number. Otherwise `notEqualTo` would always pass it.
      const hiding = [one, other].find((side) => isContainer(side) && !Array.isArray(side) && !isPlainObject(side));
      if (hiding && one !== null && other !== null) contentOf(hiding);
      if (!areSameLeaves(one, other)) return false;
      continue;
    }
    const partners = (met ??= new Map()).get(one) ?? new Set<object>();
    if (partners.has(other)) continue;
    met.set(one, partners.add(other));
    const parts = pairsOf(one, other);
    if (!parts) return false;
    for (const part of parts) pairs.push(part);
  }
  return true;
}

/** Whether two values from `comparable` are the same data. A number equals its bigint, and a Date its ISO text. */
export function equal(one: unknown, other: unknown): boolean {
  if (typeof one === 'string' && typeof other === 'string') return one === other;
  return isObject(one) || isObject(other) ? areSame(one, other, areEqualLeaves) : areEqualLeaves(one, other);
}

/** Like `equal`, but a number, a bigint, a Date and text all differ. */
export function identical(one: unknown, other: unknown): boolean {
  return areSame(one, other, areIdenticalLeaves);
}
