import type { Failure } from '../../../core/check';
import type { BoundRule, Relation, Rule } from '../../../core/definition';
import { listOf, readProperty } from '../../../core/value-type';
import { readingOf, type Check } from '../../../engine/evaluate/check';
import type { Evaluate } from '../../../engine/evaluate/evaluate';
import { report } from '../../../engine/evaluate/findings';
import type { CheckPlan } from '../../../engine/plan/plan';
import { holds } from '../../../values/order';
import { countCodePoints } from '../../../values/text';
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

/** For a check that goes by what is declared about the value, such as that it is an ID or decimal text. */
export function checkByMeaning(declared: Rule, skips?: Exclude<Skips, 'nullAndAbsent'>): PrintedPlan {
  const prepare = (rule: BoundRule, place: Place): Call => {
    const context = contextAt(place);
    const [call, { read }] = [prepared(rule, context), readingOf({ rule, context } as CheckPlan)];
    return (value, ...at) => call(read && value !== undefined ? read(value) : value, ...at);
  };
  return calling(declared, prepare, skips);
}

/** A rule that passes exactly if a plain number, the code points of a text or a list's length are within limits. */
export function within(rule: Rule, limits: readonly (readonly [Relation, number, Failure])[]): PrintedPlan {
  return calling(rule, () => (value) => {
    const size = typeof value === 'string' ? countCodePoints(value) : ((value as Partial<[]>).length ?? value);
    return limits.find(([relation, bound]) => !holds(relation, (size as number) - bound))?.[2];
  });
}

/** A rule on plain text or numbers that takes only these values, or with `refuses` all but these. */
export function among(rule: Rule, values: readonly unknown[], refuses: boolean, failure: Failure): PrintedPlan {
  return calling(rule, () => (value) => (values.includes(value) === refuses ? failure : undefined));
}

/** The same for the one value of a sibling. */
export function sameAs(rule: Rule, sibling: string, refuses: boolean, failure: Failure): PrintedPlan {
  return calling(rule, () => (value, { object }) => {
    const other = readProperty(object as object, sibling) ?? undefined;
    return other !== undefined && (value === other) === refuses ? failure : undefined;
  });
}
