import { choosesGroups, DEFAULT_GROUP, staticSteps, type Selection, type Sequence } from '../../core/groups';
import type { FieldModel, TypeModel } from '../../core/model';
import type { GroupScope } from '../../engine/plan/scope';

/** Sets of groups, each of which must pass. Their order changes only which violations are reported. */
export type Steps = Sequence['steps'];

function scopeOf(groups: readonly string[], cascaded = groups): GroupScope {
  return { groups, cascaded, bail: false };
}

/** The steps that surely run under `@validate`. */
export function selectedSteps(selection: Selection = {}): Steps {
  return selection.skip || selection.provider ? [] : staticSteps(selection);
}

/** A type's own sequence replaces `Default`. So does a provider, of which only the cascade is certain. */
export function scopesOfType({ sequence, provider }: TypeModel, steps: Steps): GroupScope[] {
  return steps.flatMap((groups) => {
    if (!groups.includes(DEFAULT_GROUP) || !(sequence ?? provider)) return [scopeOf(groups)];
    const replaced = (sequence?.steps ?? [[]]).map((step, index) => scopeOf(step, index === 0 ? [DEFAULT_GROUP] : []));
    const others = groups.filter((group) => group !== DEFAULT_GROUP);
    return others.length > 0 ? [...replaced, scopeOf(others)] : replaced;
  });
}

/** An argument's own choice replaces its field's. */
export function scopesOfField(
  type: TypeModel,
  { selection }: FieldModel,
  outer: readonly GroupScope[],
): readonly GroupScope[] {
  if (!selection || !choosesGroups(selection)) return outer;
  return type.selection?.skip ? [] : selectedSteps(selection).map((groups) => scopeOf(groups));
}
