import { isBuiltIn } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import { defineTransform } from '../../core/define-transform';
import type { OptionType } from '../../core/option';
import { isDeferred, optionsOfType } from '../../core/rule';
import { expressionReadsOf } from '../../engine/plan/expression-reads';
import { analyseExpression } from '../../expression';

const SERVER_OPTIONS: readonly OptionType[] = ['lookup', 'callback', 'method', 'registry', 'schema'];
/** Constraints that read a server-side stream, or `require` an optional package that not every bundler can resolve. */
const SERVER_CONSTRAINTS = ['file', 'image', 'phone'];

/** Whether no form can run the rule, however it is configured. Nested rules are tested separately. */
export function needsServer(rule: BoundRule): boolean {
  const { definition } = rule;
  if (definition.constraints) return false;
  return (
    (isBuiltIn(definition) && SERVER_CONSTRAINTS.includes(definition.name)) ||
    isDeferred(rule) ||
    definition.readsRecord === true ||
    [...rule.refs.values()].some(({ from }) => from) ||
    expressionReadsOf(rule).some(({ name }) => name === 'stored') ||
    SERVER_OPTIONS.some((type) => optionsOfType(rule, type).length > 0) ||
    optionsOfType(rule, 'expression').some((one) => typeof one !== 'string' || analyseExpression(one).usesContext)
  );
}

/**
 * The placeholder for a user's transform in published SDL. Unlike a hidden check, it changes what the other rules see.
 */
export const serverOnlyTransform = /* @__PURE__ */ defineTransform({
  name: 'serverOnlyTransform',
  description: 'The server changes this value before its rules run.',
  transform() {
    throw new Error('A pulled schema lacks the transforms of its server, so it cannot be served.');
  },
});
