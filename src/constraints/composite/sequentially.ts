import { defineComposite } from '../../engine/composite';
import { inOrder } from '../../engine/plan/plan';

export const sequentially = defineComposite({
  name: 'sequentially',
  description: 'Applies constraints one after another, and stops at the first that fails.',
  example: { options: { constraints: [{ notBlank: {} }, { email: {} }] }, passes: 'kim@example.com', fails: '' },
  onObjects: true,
  options: { constraints: { type: 'constraints', required: true, description: 'The rules, in order.' } },
  defaultOption: 'constraints',
  describe: ({ constraints }, { rules }) => rules(constraints),
  plan: ({ options }, context, planner) => inOrder(options.constraints.map((rule) => planner.rules([rule], context))),
});
