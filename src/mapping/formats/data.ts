import type { SourceLocation } from '../../core/problem';
import { isRule } from '../../core/rule';
import { isPlainObject } from '../../core/value-type';
import { checkDepth, type Tree } from '../tree';

/** Turns parsed data into a tree. Functions, dates, references and rules from builders become scalars, unchanged. */
export function readData(value: unknown, at: SourceLocation, depth = 0): Tree {
  checkDepth(depth, at);
  const inner = (one: unknown): Tree => readData(one, at, depth + 1);
  if (Array.isArray(value)) return { kind: 'list', at, items: Array.from(value, inner) };
  if (!isPlainObject(value) || isRule(value)) return { kind: 'scalar', at, value };
  return { kind: 'table', at, entries: new Map(Object.entries(value).map(([key, one]) => [key, inner(one)])) };
}
