import { defineComposite } from '../../engine/composite';
import { present, type Step } from '../../engine/plan/node';
import { planRules } from '../../engine/plan/rules';
import { takesPart } from '../../engine/plan/site';
import { isIssue, later } from '../../engine/run/outcome';

export const atLeastOneOf = defineComposite({
  name: 'atLeastOneOf',
  description: 'Requires that at least one of several constraints passes.',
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
  compose: (rule, site) => {
    const planned = rule.options.constraints.filter((one) => takesPart(one, site)).map((one) => planRules([one], site));
    // An alternative with nothing to check always passes.
    if (planned.length === 0 || planned.includes(undefined)) return undefined;
    const refuse: Step = (value, _parent, run) => [run.issue(rule, { code: 'AT_LEAST_ONE_OF' }, value)];
    const run = present(planned).reduceRight<Step>(
      (next, alternative): Step =>
        (value, parent, state, depth) => {
          const trial = state.trial();
          const found = alternative.run(value, parent, trial, depth);
          if (found === undefined) return undefined;
          if (found.some(isIssue)) return next(value, parent, state, depth);
          return later(async (settle) =>
            (await settle(found, trial)).length > 0 ? settle(next(value, parent, state, depth)) : [],
          );
        },
      refuse,
    );
    return { run };
  },
});
