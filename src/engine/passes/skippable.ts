// Reads from a model which lists have `skipInvalid`.
import type { BoundRule } from '../../core/definition';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import type { Path } from '../../core/path';
import { expandCompounds } from '../../core/rule';
import { innermostShape } from '../../core/shape';
import { compileCondition, type Test } from '../plan/condition';
import { atElements, contextOf, type PlanningContext } from '../plan/context';
import { scopeOf } from '../plan/scope';
import type { Run } from '../run/run';
import { elementFinder, type SkippingField } from './element-finder';

export function hasSkippingList({ allRules }: TypeModel): boolean {
  return allRules.some(({ definition }) => definition.skipsInvalid);
}

/** The `skipInvalid` rules of a field: those of its list, those of the lists inside that, and so on. */
export function skippingRulesOf({ rules: declared, shape }: Pick<FieldModel, 'rules' | 'shape'>): BoundRule[][] {
  if (shape?.kind !== 'list') return [];
  const rules = expandCompounds(declared);
  const onElements = rules.flatMap(({ definition, children }) => (definition.nests === 'elements' ? children : []));
  return [
    rules.filter(({ definition }) => definition.skipsInvalid),
    ...skippingRulesOf({ rules: onElements, shape: shape.of }),
  ];
}

/** Maps the result of `skippingRulesOf` through `make`, which gets each rule with the context of its list. */
export function mapSkippingRules<T>(
  model: Model,
  type: TypeModel,
  field: FieldModel,
  make: (rule: BoundRule, context: PlanningContext, level: number) => T,
): T[][] {
  let context = contextOf(model, scopeOf([], false), type, field);
  return skippingRulesOf(field).map((rules, level) => {
    if (level > 0) context = atElements(context);
    return rules.map((rule) => make(rule, context, level));
  });
}

function testOf(rule: BoundRule, context: PlanningContext): Test {
  return rule.options.if ? compileCondition(rule.options.if as string, rule, context) : (): boolean => true;
}

export class Skippable {
  private readonly byType = new Map<TypeModel, ReadonlyMap<unknown, SkippingField<TypeModel>>>();

  constructor(private readonly model: Model) {}

  finderFor(root: TypeModel, run: Run): (path: Path) => number {
    return elementFinder(root, (type, name) => this.fieldsOf(type).get(name), run);
  }

  private fieldsOf(type: TypeModel): ReadonlyMap<unknown, SkippingField<TypeModel>> {
    let fields = this.byType.get(type);
    if (!fields) this.byType.set(type, (fields = new Map(type.fields.map((one) => [one.name, this.read(type, one)]))));
    return fields;
  }

  private read(type: TypeModel, field: FieldModel): SkippingField<TypeModel> {
    const innermost = field.shape && innermostShape(field.shape);
    return {
      levels: mapSkippingRules(this.model, type, field, testOf),
      nested: innermost?.kind === 'object' ? this.model.type(innermost.name) : undefined,
    };
  }
}
