import { capitalised } from '../core/capitalised';
import type { AppliedDecorator } from './applied';

/** Decorators that are renamed because their plain names would shadow a global class, such as `Date`. */
const RENAMED: Readonly<Record<string, string>> = {
  range: 'InRange',
  date: 'IsDate',
  file: 'IsFile',
  image: 'IsImage',
};
const PLAIN_DECORATORS = {
  selection: 'Validate',
  sequence: 'GroupSequence',
  provider: 'GroupProvider',
  rulesOf: 'RulesOf',
  stored: 'Stored',
};

export function decoratorName(constraintName: string): string {
  if (Object.hasOwn(RENAMED, constraintName)) return RENAMED[constraintName] ?? constraintName;
  return capitalised(constraintName);
}

export function labelOf(applied: AppliedDecorator): string {
  return `@${applied.kind === 'rule' ? decoratorName(applied.rule.definition.name) : PLAIN_DECORATORS[applied.kind]}`;
}
