import { defineComposite } from '../../engine/composite';
import { chain } from '../../engine/plan/node';
import { planRules } from '../../engine/plan/rules';

export const sequentially = defineComposite({
  name: 'sequentially',
  description: 'Applies constraints one after another, and stops at the first that fails.',
  onObjects: true,
  options: { constraints: { type: 'constraints', required: true, description: 'The rules, in order.' } },
  defaultOption: 'constraints',
  describe: ({ constraints }, { rules }) => rules(constraints),
  compose: ({ options }, site) => chain(options.constraints.map((rule) => planRules([rule], site))),
});
