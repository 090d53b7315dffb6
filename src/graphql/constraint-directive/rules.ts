import { count, divisibleBy, greaterThan, length, lessThan, range, regex, sequentially } from '../../constraints';
import { contains, endsWith, notContains, startsWith } from '../../constraints/text/substrings';
import type { AnyConstraint } from '../../core/define';
import type { Rule } from '../../core/definition';
import type { SourceLocation } from '../../core/problem';

type Args = Readonly<Record<string, unknown>>;

/** Each constraint, the directive's option that fills each of its own, and the options that are always set. */
const TRANSLATIONS: readonly [AnyConstraint, Readonly<Record<string, string>>, Args?][] = [
  [count, { min: 'minItems', max: 'maxItems' }],
  [length, { min: 'minLength', max: 'maxLength' }, { countUnit: 'symbols' }],
  [startsWith, { value: 'startsWith' }],
  [endsWith, { value: 'endsWith' }],
  [contains, { value: 'contains' }],
  [notContains, { value: 'notContains' }],
  [regex, { pattern: 'pattern' }],
  [range, { min: 'min', max: 'max' }],
  [greaterThan, { value: 'exclusiveMin' }],
  [lessThan, { value: 'exclusiveMax' }],
  [divisibleBy, { value: 'multipleOf' }],
];

const translations = new WeakSet<Rule>();

function translate(args: Args, format: Rule | undefined, source: SourceLocation | undefined): Rule[] {
  const translated = TRANSLATIONS.flatMap(([{ definition }, names, always]): Rule[] => {
    const given = Object.entries(names).flatMap(([own, name]) => (name in args ? [[own, args[name]] as const] : []));
    return given.length > 0 ? [{ definition, options: { ...Object.fromEntries(given), ...always } }] : [];
  });
  const rules = [...translated, ...(format ? [format] : [])].map((rule) => ({ ...rule, source }));
  const { errorMessage: message } = args;
  if (message === undefined) return rules;
  const worded = rules.map((rule) => ({ ...rule, options: { ...rule.options, message } }));
  // One message for all the options is said once, however many of them fail.
  return worded.length > 1 ? [{ ...sequentially({ constraints: worded }), source }] : worded;
}

/** The rules that one use stands for. `format` is the rule for its option of that name. */
export function rulesOfArgs(args: Args, format: Rule | undefined, source: SourceLocation | undefined): Rule[] {
  const rules = translate(args, format, source);
  for (const rule of rules) translations.add(rule);
  return rules;
}

/** Whether the rule was written as a part of a `@constraint`. Some have no other spelling. */
export function isFromConstraintDirective(rule: Rule): boolean {
  return translations.has(rule);
}
