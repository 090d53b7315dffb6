import { defineBuiltIn, type Constraint, type NoOptions } from '../../core/define';
import { timeSince } from '../../values/time';

function tense(name: string, code: string, direction: 1 | -1): Constraint<NoOptions> {
  return defineBuiltIn({
    name,
    description: `Requires a date in the ${name}, by the server's clock. Today's date without a time is refused.`,
    appliesTo: ['string', 'date'],
    receives: 'comparable',
    messages: { [code]: `Use a date in the ${name}.` },
    describe: () => `In the ${name}.`,
    check: (value, _options, { now }) => (timeSince(value, now.getTime()) * direction > 0 ? undefined : { code }),
  });
}

export const past = /* @__PURE__ */ tense('past', 'NOT_IN_PAST', -1);
export const future = /* @__PURE__ */ tense('future', 'NOT_IN_FUTURE', 1);
