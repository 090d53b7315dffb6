import type { CertainErrors } from '../../client/form/spec';
import { hasSkippingList } from '../../engine/passes/skippable';
import type { Planner } from '../../engine/plan/planner';
import { mayHoldBack, typesReachedFrom } from '../holding-back';
import type { Omissions } from './omissions';

/**
 * Call this after the form's plans are printed, so that `omissions` is complete. Undefined if no list has
 * `skipInvalid`.
 */
export function certainErrorsOf(
  roots: readonly string[],
  planner: Planner,
  omissions: Omissions,
): CertainErrors | undefined {
  const { model } = planner;
  if (!model.allTypes.some(hasSkippingList)) return undefined;
  const types = typesReachedFrom(roots, model);
  if (!types.some(hasSkippingList)) return undefined;
  // If the form takes a condition for true that is false, the server may skip the element around that list instead.
  const skipping = types.flatMap(({ allRules }) => allRules.filter(({ definition }) => definition.skipsInvalid));
  const mayDiffer = skipping.length > 1 && skipping.some(({ options }) => options.if);
  if (!mayDiffer && !types.some((type) => omissions.hasAnyIn(type))) return 'all';
  return mayHoldBack(types, planner) ? 'apartFromLists' : 'asSent';
}
