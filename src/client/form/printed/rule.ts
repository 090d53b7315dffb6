import type { BoundRule, CommonOptions, Definition, Rule } from '../../../core/definition';
import { BUILT_IN_RULE } from '../../../engine/run/built-in-rule';

/** The generator has checked and normalised the options, and left out those that have their default. */
export function boundRule(declared: Rule): BoundRule {
  const { definition } = declared;
  const { message, code, payload, refs: paths = {} } = declared.options as CommonOptions;
  const options = { ...declared.options };
  for (const [name, spec] of Object.entries(definition.options)) if (!(name in options)) options[name] = spec.default;
  const refs = new Map(Object.entries(paths).map(([name, path = '']) => [name, { path, waits: true }]));
  return { ...BUILT_IN_RULE, definition, options, refs, message, code, payload, declared };
}

/** A rule with messages but no check, for a plan that already holds the rule's logic. */
export function worded(name: string, messages: Definition['messages'], options: Rule['options'] = {}): Rule {
  return { definition: { ...BUILT_IN_RULE.definition, name, messages }, options };
}
