import type { Failure } from '../../../core/check';
import type { BoundRule, Rule } from '../../../core/definition';
import { listOf } from '../../../core/value-type';
import { readingOf, type Check } from '../../../engine/evaluate/check';
import type { Evaluate } from '../../../engine/evaluate/evaluate';
import { report } from '../../../engine/evaluate/findings';
import type { CheckPlan } from '../../../engine/plan/plan';
import { contextAt } from './meanings';
import { withEvaluator, type Place, type PrintedPlan } from './place';
import { boundRule } from './rule';

type Skips = CheckPlan['skips'];
type Call = (...at: Parameters<Evaluate>) => unknown;

/** The built-in checks that a form runs are synchronous, and give nothing but failures. */
function calling(declared: Rule, prepare: (rule: BoundRule, place: Place) => Call, skips?: Skips): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    const rule = boundRule(declared);
    const call = prepare(rule, place);
    const evaluate: Evaluate = (value, owner, run, depth) => {
      if (value === undefined ? skips !== 'nothing' : value === null && !skips) return undefined;
      const failures = listOf((call(value, owner, run, depth) ?? []) as Failure[]);
      return failures[0] && failures.flatMap((failure) => report(failure, rule, value, run));
    };
    return withEvaluator<CheckPlan>(() => evaluate, { kind: 'check' });
  };
}

function prepared({ definition, options }: BoundRule, context?: CheckPlan['context']): Call {
  const own: unknown = definition.prepare ? definition.prepare(options, context as CheckPlan['context']) : options;
  return (value, owner, run) => (definition.check as Check)(value, own, run, owner.object, owner);
}

/** For a check that needs nothing but the value. Without `skips`, null and an absent value pass. */
export function check(rule: Rule, skips?: Exclude<Skips, 'nullAndAbsent'>): PrintedPlan {
  return calling(rule, (bound) => prepared(bound), skips);
}

/** For a check that needs the value's type information, such as that it is an ID or decimal text. */
export function checkByMeaning(declared: Rule, skips?: Exclude<Skips, 'nullAndAbsent'>): PrintedPlan {
  const prepare = (rule: BoundRule, place: Place): Call => {
    const context = contextAt(place);
    const [call, { read }] = [prepared(rule, context), readingOf({ rule, context } as CheckPlan)];
    return (value, ...at) => call(read && value !== undefined ? read(value) : value, ...at);
  };
  return calling(declared, prepare, skips);
}
