import type { Failure } from '../../../core/check';
import type { Rule } from '../../../core/definition';
import { listOf } from '../../../core/value-type';
import { callingCheck, readingOf, shortcutTest, type Reading } from '../../../engine/evaluate/check';
import { report, type FindingsReader } from '../../../engine/evaluate/findings';
import type { CheckPlan, Shortcut } from '../../../engine/plan/plan';
import { withEvaluator, type PrintedPlan } from './place';
import { boundRule, contextAt } from './rule';

function builtInCheck(declared: Rule, skips: CheckPlan['skips'], read?: (plan: CheckPlan) => Reading): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    const [rule, context] = [boundRule(declared), contextAt(place)];
    const prepared: unknown = rule.definition.prepare?.(rule.options, context) ?? rule.options;
    // The built-in checks that a form runs give nothing but failures.
    const outcomeOf: FindingsReader = (found, value, _owner, run) => {
      const items = listOf(found as Failure).flatMap((failure) => report(failure, rule, value, run));
      return items.length > 0 ? items : undefined;
    };
    return withEvaluator<CheckPlan>((plan) => callingCheck(plan, read?.(plan) ?? {}, outcomeOf), {
      kind: 'check',
      rule,
      context,
      prepared,
      skips,
    });
  };
}

/** For a value that means nothing but itself. */
export function check(rule: Rule, skips: CheckPlan['skips'] = 'nullAndAbsent'): PrintedPlan {
  return builtInCheck(rule, skips);
}

/** For a value that is read first, such as an ID or decimal text. */
export function readAndCheck(rule: Rule, skips: CheckPlan['skips'] = 'nullAndAbsent'): PrintedPlan {
  return builtInCheck(rule, skips, readingOf);
}

function decided({ definition, options }: Rule, passes: (value: unknown) => boolean, failure: Failure): PrintedPlan {
  return check({ definition: { ...definition, check: (value) => (passes(value) ? undefined : failure) }, options });
}

/** A rule on a plain number that passes exactly if its shortcut does. */
export function within(rule: Rule, shortcut: Shortcut, failure: Failure): PrintedPlan {
  const passes = shortcutTest(shortcut);
  return decided(rule, (value) => passes?.(value, undefined) === true, failure);
}

/** A rule on plain text or numbers that takes only these values, or with `refuses` all but these. */
export function among(rule: Rule, values: readonly unknown[], refuses: boolean, failure: Failure): PrintedPlan {
  return decided(rule, (value) => values.includes(value) !== refuses, failure);
}
