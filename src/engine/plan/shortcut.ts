import type { BoundRule, Limit, RuleLocation } from '../../core/definition';
import { Meaning } from '../../core/meaning';
import { parsePath } from '../../core/path';
import { Reference } from '../../core/reference';
import { optionsWithReferences } from '../../core/rule';
import { isObject } from '../../core/value-type';
import { changesPrimitives } from '../../values/read';
import type { Shortcut } from './plan';

function siblingName(bound: unknown, ownerMeaning: Meaning): string | undefined {
  const [name, ...deeper] = bound instanceof Reference ? parsePath(bound.path) : [];
  const isPlain = typeof name === 'string' && deeper.length === 0 && !(name in Object.prototype);
  return isPlain && !changesPrimitives(ownerMeaning.field(name)) ? name : undefined;
}

function numberShortcut(limits: readonly Limit[], ownerMeaning: Meaning): Shortcut | undefined {
  const lower = limits.find(({ relation }) => relation === '>' || relation === '>=');
  const upper = limits.find(({ relation }) => relation === '<' || relation === '<=');
  const boundOf = (limit: Limit | undefined, open: number): number | string | undefined =>
    !limit ? open : typeof limit.bound === 'number' ? limit.bound : siblingName(limit.bound, ownerMeaning);
  const min = boundOf(lower, -Infinity);
  const max = boundOf(upper, Infinity);
  if (min === undefined || max === undefined) return undefined;
  return { kind: 'number', min, max, includesMin: lower?.relation !== '>', includesMax: upper?.relation !== '<' };
}

/** The `length` that surely meets the limits: a code point takes one or two UTF-16 units, and a unit up to three bytes. */
function lengthShortcut(limits: readonly Limit[]): Shortcut | undefined {
  let [minLength, maxLength] = [0, Infinity];
  for (const { measure, relation, bound } of limits) {
    if (typeof bound !== 'number') return undefined;
    if (relation === '<=') maxLength = measure === 'bytes' ? bound / 3 : bound;
    else if (measure === 'items' || measure === 'bytes' || bound < 2) minLength = bound;
    else minLength = measure === 'codepoints' ? 2 * bound - 1 : Infinity;
  }
  return { kind: limits[0]?.measure === 'items' ? 'list' : 'text', minLength, maxLength };
}

/** Derives a test that needs no call from what a constraint declares, such as its limits or its pattern. */
export function shortcutOf(rule: BoundRule, location: RuleLocation): Shortcut | undefined {
  const { definition } = rule;
  const { meaning, shape, ownerMeaning } = location;
  if (rule.refs.size === 0 && definition.passesIfPresent?.(rule.options)) return { kind: 'present' };
  if (rule.isResolved || meaning.read || (shape?.kind === 'enum' && shape.names)) return undefined;
  if (definition.passesIfMatching && rule.refs.size === 0) return { kind: 'pattern' };
  const among = changesPrimitives(meaning) ? undefined : definition.passesIfAmong?.(rule.options);
  if (among) return { kind: 'among', values: among.filter((value) => !isObject(value) && value !== null) };
  const limits = definition.limits?.(optionsWithReferences(rule));
  if (!limits) return undefined;
  return limits[0]?.measure === 'value' ? numberShortcut(limits, ownerMeaning) : lengthShortcut(limits);
}
