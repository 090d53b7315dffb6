import { defineComposite } from '../../engine/composite';
import { atElements } from '../../engine/plan/context';
import { onElements } from '../../engine/plan/plan';

export const all = defineComposite({
  name: 'all',
  description: 'Applies constraints to each element of a list.',
  example: { options: { constraints: [{ notBlank: {} }] }, passes: ['a', 'b'], fails: ['a', ''] },
  appliesTo: 'list',
  nests: 'elements',
  options: { constraints: { type: 'constraints', required: true, description: 'The rules for each element.' } },
  defaultOption: 'constraints',
  describe: ({ constraints }, { rules }) => `Each element: ${rules(constraints)}`,
  plan: ({ options }, context, planner) => onElements(planner.rules(options.constraints, atElements(context))),
});
