// Rules that the generator has reduced to a test and the failure that their check gives. Null and absence pass them.
import { isHtmlEmail, type DomainDemand } from '../../../constraints/format/email-syntax';
import type { Failure } from '../../../core/check';
import type { Relation, Rule } from '../../../core/definition';
import { readProperty } from '../../../core/value-type';
import type { Evaluate } from '../../../engine/evaluate/evaluate';
import type { CheckPlan } from '../../../engine/plan/plan';
import { holds } from '../../../values/order';
import { countCodePoints } from '../../../values/text';
import { withEvaluator, type PrintedPlan } from './place';
import { boundRule } from './rule';

function reduced(
  declared: Rule,
  failureOf: (value: unknown, owner: unknown) => Failure | false | undefined,
): PrintedPlan {
  const rule = boundRule(declared);
  const evaluate: Evaluate = (value, { object }, run) => {
    const failure = value !== null && value !== undefined && failureOf(value, object);
    return failure ? [run.issue(rule, failure, value)] : undefined;
  };
  return ({ isInGroups }) => (isInGroups ? withEvaluator<CheckPlan>(() => evaluate, { kind: 'check' }) : undefined);
}

/** A number, the code points of a text or the length of a list must be within the limits. */
export function within(rule: Rule, limits: readonly (readonly [Relation, number, Failure])[]): PrintedPlan {
  return reduced(rule, (value) => {
    const size = typeof value === 'string' ? countCodePoints(value) : ((value as Partial<[]>).length ?? value);
    return limits.find(([relation, bound]) => !holds(relation, (size as number) - bound))?.[2];
  });
}

/** A text must match, or with `refuses` must not. */
export function matching(rule: Rule, pattern: RegExp, refuses: boolean, failure: Failure): PrintedPlan {
  return reduced(rule, (text) => pattern.test(text as string) === refuses && failure);
}

/** Plain text or a number must be one of the values, or with `refuses` none of them. */
export function among(rule: Rule, values: readonly unknown[], refuses: boolean, failure: Failure): PrintedPlan {
  return reduced(rule, (value) => values.includes(value) === refuses && failure);
}

/** The value must equal a sibling's, or with `refuses` differ from it. Passes if the sibling is null or absent. */
export function sameAs(rule: Rule, sibling: string, refuses: boolean, failure: Failure): PrintedPlan {
  return reduced(rule, (value, owner) => {
    const other = readProperty(owner as object, sibling) ?? null;
    return other !== null && (value === other) === refuses && failure;
  });
}

export function htmlEmail(rule: Rule, demand: DomainDemand, failure: Failure): PrintedPlan {
  return reduced(rule, (text) => !isHtmlEmail(text as string, demand) && failure);
}
