import { isBuiltIn } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import type { Selection } from '../../core/groups';
import { Meaning } from '../../core/meaning';
import type { Model, TypeModel } from '../../core/model';
import { hasCascade, optionsOfType } from '../../core/rule';
import { DEFAULT_LIMITS } from '../../core/settings';
import { typesOfShape, type Shape } from '../../core/shape';
import { NUMBER, STRING } from '../../core/value-type';
import { acceptedTypes, judgedMeaning } from '../../engine/plan/type-tests';
import type { ClientRules } from './client-rules';

function isWithin(shape: Shape | undefined, types: number): boolean {
  return (typesOfShape(shape) & ~types) === 0;
}

/** Whether every value of the sibling suits the option, and leaves the rule a type that the field has. */
function isPlainReference(
  rule: BoundRule,
  option: string,
  sibling: Shape | undefined,
  judged: Shape | undefined,
): boolean {
  const { type, list } = rule.definition.options[option] ?? {};
  const areAlike = [NUMBER, STRING].some((types) => isWithin(sibling, types) && isWithin(judged, types));
  return sibling !== undefined && !list && (type === 'value' || (type === 'bound' && areAlike));
}

function isPlainRule(rule: BoundRule, shape: Shape | undefined, type: TypeModel): boolean {
  const { definition, refs } = rule;
  const judged = judgedMeaning(rule, new Meaning(shape)).shape;
  return (
    isBuiltIn(definition) &&
    definition.check !== undefined &&
    !definition.declaresType &&
    optionsOfType(rule, 'expression').length === 0 &&
    isWithin(judged, acceptedTypes(rule)) &&
    [...refs].every(([option, { path }]) => isPlainReference(rule, option, type.shapes?.get(path), judged))
  );
}

function namesOnlyGroups({ sequence, bail, skip }: Selection = {}): boolean {
  return !sequence && !bail && !skip;
}

/** Tells the forms that `createPlainFormSchema` judges as the planner would. In doubt, a form is not plain. */
export class Plainness {
  /** For each type, the most levels of objects and lists inside it. Infinity if it is not plain. */
  private readonly depths = new Map<string, number>();

  constructor(
    private readonly model: Model,
    private readonly rules: ClientRules,
    private readonly cascades: boolean,
  ) {}

  holdsFor(typeName: string): boolean {
    const { bail, limits } = this.model.settings;
    return !bail && this.depthOf(typeName) < (limits?.maxDepth ?? DEFAULT_LIMITS.maxDepth);
  }

  private depthOf(name: string): number {
    const known = this.depths.get(name);
    if (known !== undefined) return known;
    // A type that is met again on the way is recursive, so only the planner's limit ends it.
    this.depths.set(name, Infinity);
    const type = this.model.type(name);
    const shapes = [...(type.shapes?.values() ?? [])];
    const depth = this.isPlain(type) ? Math.max(0, ...shapes.map((shape) => this.depthIn(shape))) : Infinity;
    this.depths.set(name, depth);
    return depth;
  }

  private depthIn(shape: Shape): number {
    if (shape.kind === 'list') return 1 + this.depthIn(shape.of);
    if (shape.kind !== 'object') return 0;
    return this.cascades ? 1 + this.depthOf(shape.name) : Infinity;
  }

  private isPlain(type: TypeModel): boolean {
    const kept = (rules: readonly BoundRule[]): BoundRule[] => rules.filter((rule) => this.rules.keeps(rule, type));
    return (
      !(type.sequence ?? type.provider) &&
      namesOnlyGroups(type.selection) &&
      kept(type.rules).length === 0 &&
      type.fields.every(
        ({ rules, shape, selection }) =>
          !selection && !hasCascade(rules) && kept(rules).every((rule) => isPlainRule(rule, shape, type)),
      )
    );
  }
}
