// Prints a check for a form. Where limits, values or a pattern fully describe a rule on a plain number, text or list,
// those are printed in place of the constraint's code, with the failure that the real check gives for a sample.
import { domainDemand, email } from '../../constraints/format/email';
import type { CheckTools, Failure } from '../../core/check';
import type { Limit } from '../../core/definition';
import type { Meaning } from '../../core/meaning';
import { parsePath } from '../../core/path';
import { typesOfShape } from '../../core/shape';
import { LIST, NUMBER, STRING } from '../../core/value-type';
import { readingOf, type Check } from '../../engine/evaluate/check';
import type { CheckPlan, ReferringPlan } from '../../engine/plan/plan';
import { preparedFor } from '../../engine/plan/prepare';
import type { Planner } from '../../engine/plan/planner';
import { changesPrimitives } from '../../values/read';
import type { Call } from './code';
import type { RulePrinter } from './rule-printer';

/** The longest sample text or list that is built to find a rule's failure. */
const LONGEST_SAMPLE = 1_000_000;

/** Nearly every pattern rejects one of these texts. A rule that rejects none is printed with its constraint's code. */
const SAMPLE_TEXTS = ['', ' ', '\0\n', 'a', '0'];

function failureFor(value: unknown, plan: CheckPlan): Failure | undefined {
  return (plan.rule.definition.check as Check)(value, preparedFor(plan), {} as CheckTools, undefined) as
    Failure | undefined;
}

function holdsOnly({ shape }: Meaning, types: number): boolean {
  return (typesOfShape(shape) & ~types) === 0;
}

/** Whether the values have only these types, and compare as JavaScript compares them. */
function isPlain(meaning: Meaning, types: number): boolean {
  return holdsOnly(meaning, types) && !changesPrimitives(meaning);
}

/** A value that breaks the limit. Undefined for a limit that a form cannot test by itself. */
function beyond({ measure, relation, bound }: Limit, meaning: Meaning): unknown {
  if (typeof bound !== 'number') return undefined;
  const side = relation.startsWith('>') ? -1 : 1;
  if (measure === 'value') return isPlain(meaning, NUMBER) ? side * Infinity : undefined;
  if (bound > LONGEST_SAMPLE) return undefined;
  const length = Math.max(0, bound + side);
  if (measure === 'items') return holdsOnly(meaning, LIST) ? Array.from({ length }) : undefined;
  return measure === 'codepoints' && holdsOnly(meaning, STRING) ? 'x'.repeat(length) : undefined;
}

function asLimits(plan: CheckPlan, rules: RulePrinter): Call | undefined {
  const { rule, context } = plan;
  const limits = rule.definition.limits?.(rule.options) ?? [];
  const samples = limits.map((limit) => beyond(limit, context.meaning));
  if (limits.length === 0 || samples.includes(undefined)) return undefined;
  const failing = limits.flatMap(({ relation, bound }, index) => {
    // A minimum length of 0 cannot fail, so it is dropped.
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

function asPattern(plan: CheckPlan, rules: RulePrinter): Call | undefined {
  const { rule, context } = plan;
  const test = holdsOnly(context.meaning, STRING) ? rule.definition.decidedBy?.(preparedFor(plan)) : undefined;
  const failure = test && SAMPLE_TEXTS.map((text) => failureFor(text, plan)).find(Boolean);
  return failure && rules.call('matching', rules.worded(rule, [failure]), test.pattern, test.refuses, failure);
}

/** Prints `email` as the small HTML check where possible, since few forms need the grammar of RFC 5321. */
function asHtmlEmail(plan: CheckPlan, rules: RulePrinter): Call | undefined {
  const { rule, context } = plan;
  const { mode, requireTld, allowEmpty } = rule.options as { mode: string; requireTld?: boolean; allowEmpty: boolean };
  const isHtml = rule.definition === email.definition && mode !== 'strict' && !allowEmpty;
  const failure = isHtml && holdsOnly(context.meaning, STRING) ? failureFor('', plan) : undefined;
  return failure && rules.call('htmlEmail', rules.worded(rule, [failure]), domainDemand(mode, requireTld), failure);
}

export function printCheck(plan: CheckPlan, rules: RulePrinter): Call {
  const skips = plan.skips === 'nullAndAbsent' ? undefined : plan.skips;
  const decided = skips
    ? undefined
    : (asLimits(plan, rules) ?? asValues(plan, rules) ?? asPattern(plan, rules) ?? asHtmlEmail(plan, rules));
  const takesLocation = (plan.rule.definition.prepare?.length ?? 0) > 1;
  const name = takesLocation || readingOf(plan).read ? 'checkByMeaning' : 'check';
  const check = decided ?? rules.call(name, rules.checked(plan.rule), skips);
  return plan.rule.definition.declaresType ? rules.call('hidingOthers', check) : check;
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
