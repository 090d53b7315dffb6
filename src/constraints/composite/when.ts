import { defineComposite } from '../../engine/composite';
import { compileCondition } from '../../engine/plan/condition';
import { inBranch } from '../../engine/plan/context';
import { CONDITION_OPTIONS, describeCondition, verifyValues } from '../custom/condition';

export const when = defineComposite({
  name: 'when',
  description: 'Applies constraints only if a condition holds.',
  example: {
    options: { expression: "this.unit == 'PERCENT'", constraints: [{ range: { max: 100 } }] },
    siblings: { unit: 'PERCENT' },
    passes: 100,
    fails: 120,
  },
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
  plan: (rule, context, planner) => {
    const ifTrue = planner.rules(rule.options.constraints, inBranch(context));
    const otherwise = planner.rules(rule.options.otherwise, inBranch(context));
    if (!ifTrue && !otherwise) return undefined;
    return {
      kind: 'condition',
      rule,
      holds: compileCondition(rule.options.expression, rule, context),
      ifTrue,
      otherwise,
    };
  },
});
