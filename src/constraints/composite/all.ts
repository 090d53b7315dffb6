import { defineComposite } from '../../engine/composite';
import { each } from '../../engine/plan/node';
import { planRules } from '../../engine/plan/rules';
import { atElements } from '../../engine/plan/site';

export const all = defineComposite({
  name: 'all',
  description: 'Applies constraints to each element of a list.',
  appliesTo: 'list',
  nests: 'elements',
  options: { constraints: { type: 'constraints', required: true, description: 'The rules for each element.' } },
  defaultOption: 'constraints',
  describe: ({ constraints }, { rules }) => `Each element: ${rules(constraints)}`,
  compose: ({ options }, site) => each(planRules(options.constraints, atElements(site)), site.planner.limits.maxDepth),
});
