// What a rule reads besides its own value.
import type { BoundRule } from '../../core/definition';
import { isArgumentsType } from '../../core/hierarchy';
import { parsePath, type Path } from '../../core/path';
import { pathBelowOrigin } from '../../core/reference';
import { everyRule, optionsOfType } from '../../core/rule';
import { expressionReadsOf } from './expression-reads';

export interface Read {
  /** `this` stands for the object that owns the rule's value. */
  readonly from: 'this' | 'parent' | 'args' | 'stored';
  /** Empty if the rule may read any part of `from`. */
  readonly path: Path;
}

const ORIGINS: readonly string[] = ['this', 'parent', 'args', 'stored'];
const WHOLE_OBJECT: Read = { from: 'this', path: [] };

/** Whether a rule runs a user's code on its value. That code gets the owning object and the record too. */
export function callsUserCode(rule: BoundRule): boolean {
  const functions = optionsOfType(rule, 'callback').length + optionsOfType(rule, 'method').length;
  return functions > 0 || rule.definition.hasForeignCheck === true;
}

function ownReads(rule: BoundRule, onObject: boolean): Read[] {
  const reads: Read[] = optionsOfType(rule, 'field').map((path) => ({ from: 'this', path: parsePath(String(path)) }));
  for (const reference of rule.refs.values())
    if (reference.from !== 'context') reads.push({ from: reference.from ?? 'this', path: pathBelowOrigin(reference) });
  for (const { name, path } of expressionReadsOf(rule)) {
    const from = name === 'value' && onObject ? 'this' : name;
    if (ORIGINS.includes(from)) reads.push({ from: from as Read['from'], path });
  }
  if (rule.definition.readsRecord) reads.push({ from: 'stored', path: [] });
  const hasFunctionAsCondition = optionsOfType(rule, 'expression').some((one) => typeof one === 'function');
  if (hasFunctionAsCondition || (onObject && callsUserCode(rule) && !rule.definition.constraints))
    reads.push(WHOLE_OBJECT);
  return reads;
}

/** The reads of a rule and of the rules inside it. A user's check on a field counts as reading that field alone. */
export function readsOf(rule: BoundRule, typeName: string, onObject: boolean): Read[] {
  return everyRule([rule])
    .flatMap((one) => ownReads(one, onObject))
    .map((read) => (read.from === 'args' && isArgumentsType(typeName) ? { ...read, from: 'this' } : read));
}
