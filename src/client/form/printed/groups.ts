// An input type is planned for all groups at once, with each rule's groups noted. These keep the part that is asked for.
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

/** A step of the type's own sequence. */
export function insteadOfDefault(inner: PrintedPlan): PrintedPlan {
  return (place) =>
    place.groups?.includes(DEFAULT_GROUP) ? planAt(inner, { ...place, groups: undefined }) : undefined;
}

/** What runs beside the type's own sequence. */
export function besideDefault(inner: PrintedPlan): PrintedPlan {
  return (place) => {
    const groups = place.groups?.filter((group) => group !== DEFAULT_GROUP);
    place.form.withoutRedundant = withoutRedundant;
    return groups?.length ? planAt(inner, { ...place, groups }) : undefined;
  };
}
