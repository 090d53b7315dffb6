import { count, divisibleBy, greaterThan, length, lessThan, range, regex, sequentially } from '../../constraints';
import { contains, endsWith, notContains, startsWith } from '../../constraints/text/substrings';
import type { AnyConstraint } from '../../core/define';
import type { Rule } from '../../core/definition';
import type { SourceLocation } from '../../core/problem';

type Args = Readonly<Record<string, unknown>>;

/** Each entry: a constraint, a map from its options to those of `@constraint`, and the options that are always set. */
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
  // `sequentially` stops at the first failure, so the shared `errorMessage` is reported only once.
  return worded.length > 1 ? [{ ...sequentially({ constraints: worded }), source }] : worded;
}

/** The rules for one use of `@constraint`. `format` is the rule for the option of that name. */
export function rulesOfArgs(args: Args, format: Rule | undefined, source: SourceLocation | undefined): Rule[] {
  const rules = translate(args, format, source);
  for (const rule of rules) translations.add(rule);
  return rules;
}

/** Whether the rule came from a `@constraint`. Some such rules cannot be written with any other directive. */
export function isFromConstraintDirective(rule: Rule): boolean {
  return translations.has(rule);
}
