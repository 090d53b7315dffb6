import type { Condition } from '../../core/option';
import type { Fault } from '../../core/problem';
import { isRecord } from '../../core/value-type';

export const CONDITION_OPTIONS = {
  expression: {
    type: 'expression',
    required: true,
    description: 'The condition, over `this`, `value`, `parent`, `args`, `context` and `stored`.',
  },
  values: { type: 'value', fixed: true, description: 'Constants that the expression uses by name.' },
} as const;

export function describeCondition(condition: string | Condition): string {
  return typeof condition === 'string' ? `\`${condition}\`` : 'a condition on the server holds';
}

export function verifyValues(values: unknown): Fault | undefined {
  return values === undefined || isRecord(values)
    ? undefined
    : { cause: '`values` is no object.', mend: 'Give a value for each name.' };
}

export const ALLOW_ABSENT = {
  type: 'boolean',
  default: false,
  fixed: true,
  description: 'Skips the rule for an absent value, as in a partial update.',
} as const;
