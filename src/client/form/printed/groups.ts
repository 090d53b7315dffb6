// An input type is planned for all groups at once, with each rule's groups noted. These functions select the rules of
// the requested groups.
import { DEFAULT_GROUP } from '../../../core/groups';
import { withoutRedundant } from '../../../engine/run/redundant-issues';
import { planAt, type PrintedPlan } from './place';

/** Without `names`, the rules are in every group. */
export function inGroups(names: readonly string[] | undefined, inner: PrintedPlan): PrintedPlan {
  return (place) =>
    !names || place.groups?.some((group) => names.includes(group))
      ? planAt(inner, { ...place, isInGroups: true })
      : undefined;
}

/** A step of the type's group sequence, which runs in place of `Default`. */
export function insteadOfDefault(inner: PrintedPlan): PrintedPlan {
  return (place) =>
    place.groups?.includes(DEFAULT_GROUP) ? planAt(inner, { ...place, groups: undefined }) : undefined;
}

/** The rules of the requested groups other than `Default`, which run alongside the type's group sequence. */
export function besideDefault(inner: PrintedPlan): PrintedPlan {
  return (place) => {
    const groups = place.groups?.filter((group) => group !== DEFAULT_GROUP);
    place.form.withoutRedundant = withoutRedundant;
    return groups?.length ? planAt(inner, { ...place, groups }) : undefined;
  };
}
