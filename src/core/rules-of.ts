// `rulesOf`: a type whose fields take the rules of another type's fields.
import type { BoundRule } from './definition';
import type { TypeMapping } from './mapping';
import { isRecord, listOf } from './value-type';

export interface Borrowing {
  readonly type: string;
  readonly partial: boolean;
}

export function borrowingsOf({ rulesOf = [] }: TypeMapping): Borrowing[] {
  return listOf(rulesOf).map((one) =>
    isRecord(one) ? { type: one.type, partial: one.partial === true } : { type: one, partial: false },
  );
}

/**
 * Adds rules without duplicates, which arise when both types extend one class. A duplicate stays partial only if both
 * copies are.
 */
export function addBorrowed(rules: BoundRule[], borrowed: readonly BoundRule[]): void {
  const earlier = [...rules];
  for (const rule of borrowed) {
    const index = earlier.findIndex(
      ({ owner, definition, declared }) =>
        owner === rule.owner && definition === rule.definition && declared.options === rule.declared.options,
    );
    if (index < 0) rules.push(rule);
    else if (!rule.isPartial && earlier[index]?.isPartial) rules[index] = rule;
  }
}
