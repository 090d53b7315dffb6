import { sequentially } from '../../constraints';
import type { AnyConstraint } from '../../core/define';
import type { Rule } from '../../core/definition';

/** Takes a rule whose options have been checked, and returns the rules that do its job here. */
export type Replacement = (rule: Rule) => Rule[];

/** Builds a rule with the source location of `original`, for start-up errors. Undefined options are left out. */
export function ruleInPlaceOf(original: Rule, { definition }: AnyConstraint, options: Rule['options']): Rule {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { definition, options: Object.fromEntries(given), source: original.source };
}

/** One rule that runs `steps` until one fails, in the groups of `original`. */
export function stepsInPlaceOf(original: Rule, steps: readonly Rule[]): Rule {
  const { groups, payload } = original.options;
  return ruleInPlaceOf(original, sequentially, { constraints: steps, groups, payload });
}
