import { defineComposite } from '../../engine/composite';
import { planCascade } from '../../engine/plan/cascade';
import { groupsHandedOn } from '../../engine/plan/scope';

export const valid = defineComposite({
  name: 'valid',
  description: 'Validates a nested object, or each object in a list. With `groups`, it hands on only those.',
  example: { type: 'Address', passes: { city: 'Oslo' }, fails: { city: '' } },
  cascades: true,
  options: {
    type: {
      type: 'string',
      fixed: true,
      description: "The nested type, outside a schema. Default: the object's class.",
    },
  },
  defaultOption: 'type',
  describe: () => 'The rules of its type apply.',
  plan: (rule, context, planner) =>
    planCascade(context, planner, rule.handsOn ?? groupsHandedOn(rule, context.scope), rule.options.type),
});
