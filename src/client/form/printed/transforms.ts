import type { Rule } from '../../../core/definition';
import { DEFAULT_MAX_DEPTH } from '../../../core/settings';
import { ruleStep } from '../../../engine/evaluate/transforms';
import type { FieldSpec } from '../spec';
import { REFUSED } from '../unknown';
import { boundRule } from './rule';

function holdsRefused(value: unknown): boolean {
  return value === REFUSED || (Array.isArray(value) && value.some(holdsRefused));
}

/** Wraps a transform so that it skips values that GraphQL would refuse. */
function sparingRefused({ definition, options }: Rule): Rule {
  const transform = (value: unknown, own: unknown): unknown =>
    holdsRefused(value) ? value : definition.transform?.(value, own);
  return { definition: { ...definition, transform }, options };
}

/** Chains the transforms of a field that holds a scalar, an enum or lists of those. */
export function transforms(rules: readonly Rule[]): NonNullable<FieldSpec['transform']> {
  const bound = rules.map((rule) => boundRule(sparingRefused(rule)));
  return (given, shape) =>
    bound.reduce((value, rule) => ruleStep(rule, shape, DEFAULT_MAX_DEPTH)(value, 0, undefined), given);
}
