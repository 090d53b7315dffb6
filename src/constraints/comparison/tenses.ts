import { defineBuiltIn, type Constraint, type NoOptions } from '../../core/define';
import type { Example } from '../../core/definition';
import { asScalarDate } from '../../values/options';
import { timeSince } from '../../values/time-zones';

function tense(name: string, code: string, direction: 1 | -1, example: Example): Constraint<NoOptions> {
  return defineBuiltIn({
    name,
    description: `Requires a date in the ${name}, by the server's clock. Today's date without a time is refused.`,
    example,
    appliesTo: ['string', 'date'],
    receives: 'comparable',
    messages: { [code]: `Use a date in the ${name}.` },
    describe: () => `In the ${name}.`,
    prepare: (_options, { meaning }) => meaning,
    check(value, meaning, tools) {
      const date = tools.timeZone === undefined ? value : asScalarDate(value, meaning);
      return timeSince(date, tools.now.getTime(), tools) * direction > 0 ? undefined : { code };
    },
  });
}

export const past = /* @__PURE__ */ tense('past', 'NOT_IN_PAST', -1, { passes: '1999-01-01', fails: '2999-01-01' });
export const future = /* @__PURE__ */ tense('future', 'NOT_IN_FUTURE', 1, {
  passes: '2999-01-01',
  fails: '1999-01-01',
});
