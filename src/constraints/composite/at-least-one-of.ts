import { hasCascade } from '../../core/rule';
import { defineComposite } from '../../engine/composite';
import { withoutEmpty } from '../../engine/plan/plan';
import { takesPart } from '../../engine/plan/scope';

export const atLeastOneOf = defineComposite({
  name: 'atLeastOneOf',
  description: 'Requires that at least one of several constraints passes.',
  example: { options: { constraints: [{ email: {} }, { url: {} }] }, passes: 'kim@example.com', fails: 'kim' },
  onObjects: true,
  alternatives: true,
  options: { constraints: { type: 'constraints', required: true, description: 'The alternatives, tried in order.' } },
  defaultOption: 'constraints',
  messages: { AT_LEAST_ONE_OF: 'Use one of the accepted forms.' },
  verify: ({ constraints }) =>
    constraints.length === 0
      ? { cause: 'atLeastOneOf has no constraints.', mend: 'Give the alternatives.' }
      : undefined,
  describe: ({ constraints }, { rules }) =>
    `At least one of: ${constraints.map((rule) => `(${rules([rule])})`).join(' or ')}`,
  plan: (rule, outer, planner) => {
    // An alternative's issues may be discarded, so its cascade must not replace another one into the same objects.
    const context = { ...outer, repeatedCascade: undefined };
    const running = rule.options.constraints.filter((one) => takesPart(one, context.scope));
    const plans = withoutEmpty(running.map((one) => planner.rules([one], context)));
    // An alternative with nothing to check always passes.
    if (plans.length === 0 || plans.length < running.length) return undefined;
    return { kind: 'alternatives', rule, plans, mayAdvise: hasCascade(running) && planner.model.advisories.size > 0 };
  },
});
