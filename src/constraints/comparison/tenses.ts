import { defineConstraint, type Constraint, type NoOptions } from '../../core/definition';
import { timeSince } from './dates';

function tense(name: string, code: string, direction: 1 | -1): Constraint<NoOptions> {
  return defineConstraint({
    name,
    description: `Requires a date in the ${name}, by the server's clock. Today's date without a time is refused.`,
    appliesTo: ['string', 'date'],
    messages: { [code]: `Use a date in the ${name}.` },
    describe: () => `In the ${name}.`,
    check: (value, _options, { now }) => (timeSince(value, now.getTime()) * direction > 0 ? undefined : { code }),
  });
}

export const past = /* @__PURE__ */ tense('past', 'NOT_IN_PAST', -1);
export const future = /* @__PURE__ */ tense('future', 'NOT_IN_FUTURE', 1);
