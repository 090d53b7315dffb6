// Prints a check. Where a constraint says all that it does on a plain number, text or list, the form does without its
// code: the limits or the values are printed, with the failure that the real check gives for a value outside them.
import type { CheckTools, Failure } from '../../core/check';
import type { Limit } from '../../core/definition';
import type { Meaning } from '../../core/meaning';
import { parsePath } from '../../core/path';
import { typesOfShape } from '../../core/shape';
import { LIST, NUMBER, STRING } from '../../core/value-type';
import { readingOf, type Check } from '../../engine/evaluate/check';
import type { CheckPlan, ReferringPlan } from '../../engine/plan/plan';
import type { Planner } from '../../engine/plan/planner';
import { changesPrimitives } from '../../values/read';
import type { Call } from './code';
import type { RulePrinter } from './rule-printer';

/** No longer text or list is made, just to see how it fails. */
const LONGEST_SAMPLE = 1_000_000;

function failureFor(value: unknown, { rule, prepared }: CheckPlan): Failure | undefined {
  return (rule.definition.check as Check)(value, prepared, {} as CheckTools, undefined) as Failure | undefined;
}

function isPlain(meaning: Meaning, types: number): boolean {
  return (typesOfShape(meaning.shape) & ~types) === 0 && !changesPrimitives(meaning);
}

/** A value that breaks the limit. Undefined for a limit that a form cannot test by itself. */
function beyond({ measure, relation, bound }: Limit, meaning: Meaning): unknown {
  if (typeof bound !== 'number') return undefined;
  const side = relation.startsWith('>') ? -1 : 1;
  if (measure === 'value') return isPlain(meaning, NUMBER) ? side * Infinity : undefined;
  if (bound > LONGEST_SAMPLE) return undefined;
  const length = Math.max(0, bound + side);
  if (measure === 'items') return isPlain(meaning, LIST) ? Array.from({ length }) : undefined;
  return measure === 'codepoints' && isPlain(meaning, STRING) ? 'x'.repeat(length) : undefined;
}

function asLimits(plan: CheckPlan, rules: RulePrinter): Call | undefined {
  const { rule, context } = plan;
  const limits = rule.definition.limits?.(rule.options) ?? [];
  const samples = limits.map((limit) => beyond(limit, context.meaning));
  if (limits.length === 0 || samples.includes(undefined)) return undefined;
  const failing = limits.flatMap(({ relation, bound }, index) => {
    // Nothing is shorter than a least length of 0.
    const failure = failureFor(samples[index], plan);
    return failure ? [[relation, bound, failure] as const] : [];
  });
  const failures = failing.map(([, , failure]) => failure);
  return rules.call('within', rules.worded(rule, failures), failing);
}

function asValues(plan: CheckPlan, rules: RulePrinter): Call | undefined {
  const { rule, context } = plan;
  const type = isPlain(context.meaning, STRING) ? 'string' : isPlain(context.meaning, NUMBER) ? 'number' : undefined;
  const { values = [], refuses = false } = rule.definition.comparesWith?.(rule.options) ?? {};
  if (values.length === 0 || values.some((value) => typeof value !== type)) return undefined;
  const outside = type === 'string' ? `${values.join()}.` : Infinity;
  const failure = failureFor(refuses ? values[0] : outside, plan);
  return failure && rules.call('among', rules.worded(rule, [failure]), values, refuses, failure);
}

export function printCheck(plan: CheckPlan, rules: RulePrinter): Call {
  const skips = plan.skips === 'nullAndAbsent' ? undefined : plan.skips;
  const decided = skips ? undefined : (asLimits(plan, rules) ?? asValues(plan, rules));
  const takesLocation = (plan.rule.definition.prepare?.length ?? 0) > 1;
  const name = takesLocation || readingOf(plan).read ? 'checkByMeaning' : 'check';
  return decided ?? rules.call(name, rules.checked(plan.rule), skips);
}

/** For plain text that is compared with a sibling's, as a password's confirmation is. Otherwise undefined. */
export function printSameAs({ rule, context }: ReferringPlan, planner: Planner, rules: RulePrinter): Call | undefined {
  const [[option, reference] = [], ...others] = rule.refs;
  if (option === undefined || !reference || others.length > 0) return undefined;
  const [spec, path] = [rule.definition.options[option], parsePath(reference.path)];
  const areTexts = [context.meaning, context.ownerMeaning.at(path)].every((meaning) => isPlain(meaning, STRING));
  if (spec?.type !== 'value' || spec.list || !spec.required || path.length > 1 || !areTexts) return undefined;
  const options = { ...rule.options, [option]: '' };
  const { refuses } = rule.definition.comparesWith?.(options) ?? {};
  const plan = planner.resolved({ ...rule, options, isResolved: true }, context);
  const failure = plan?.kind === 'check' && refuses !== undefined && failureFor(refuses ? '' : '.', plan);
  return failure ? rules.call('sameAs', rules.worded(rule, [failure]), path[0], refuses, failure) : undefined;
}
