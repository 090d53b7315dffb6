import { defineComposite } from '../../engine/composite';
import { compileCondition } from '../../engine/plan/condition';
import type { Step } from '../../engine/plan/node';
import { planRules } from '../../engine/plan/rules';
import { CONDITION_OPTIONS, describeCondition, verifyValues } from '../custom/condition';

export const when = defineComposite({
  name: 'when',
  description: 'Applies constraints only if a condition holds.',
  onObjects: true,
  options: {
    ...CONDITION_OPTIONS,
    constraints: { type: 'constraints', default: [], description: 'The rules if the condition is true.' },
    otherwise: { type: 'constraints', default: [], description: 'The rules if it is false or unknown.' },
  },
  verify: ({ constraints, otherwise, values }) =>
    constraints.length + otherwise.length === 0
      ? { cause: 'when has no constraints.', mend: 'Give `constraints`, `otherwise` or both.' }
      : verifyValues(values),
  describe: ({ expression, constraints, otherwise }, { rules }) => {
    const condition = describeCondition(expression);
    if (constraints.length === 0) return `Unless ${condition}: ${rules(otherwise)}`;
    return `If ${condition}: ${rules(constraints)}${otherwise.length > 0 ? ` Otherwise: ${rules(otherwise)}` : ''}`;
  },
  compose: (rule, site) => {
    const then = planRules(rule.options.constraints, site);
    const otherwise = planRules(rule.options.otherwise, site);
    if (!then && !otherwise) return undefined;
    const holds = compileCondition(rule.options.expression, rule, site);
    const run: Step = (value, parent, state, depth) =>
      (holds(value, parent, state) ? then : otherwise)?.run(value, parent, state, depth);
    return { run };
  },
});
