import type { BoundRule, RuleLocation } from '../../core/definition';
import { optionsOfType } from '../../core/rule';
import { abandon } from '../../core/synchronous';
import { isObject, isPromiseLike } from '../../core/value-type';
import type { CheckPlan } from './plan';

/**
 * Wraps the promise of an async `prepare` so that it can only be awaited. A check that read options from the promise
 * would otherwise pass every value.
 */
function onlyToAwait(promise: PromiseLike<unknown>, name: string): unknown {
  abandon(promise);
  return new Proxy(promise, {
    get(target, key): unknown {
      if (key === 'then' || key === 'catch' || key === 'finally')
        return (Reflect.get(target, key) as ((...args: unknown[]) => unknown) | undefined)?.bind(target);
      if (key === 'constructor') return undefined;
      throw new TypeError(`\`prepare\` of ${name} gave a promise. Make it synchronous, or await it in \`check\`.`);
    },
  });
}

function prepare({ definition, options }: BoundRule, location: RuleLocation): unknown {
  if (!definition.prepare) return options;
  const prepared = definition.prepare(options, location);
  return isPromiseLike(prepared) ? onlyToAwait(prepared, definition.name) : prepared;
}

/** Runs `prepare` at start-up if it may throw, because it is a user's or reads a user's objects. */
export function prepareAhead(rule: BoundRule, location: RuleLocation): CheckPlan['preparedAhead'] {
  const mayThrow = rule.definition.hasForeignCheck === true || optionsOfType(rule, 'value').some(isObject);
  return mayThrow ? { options: prepare(rule, location) } : undefined;
}

/** The options that a check receives. Most checks are prepared only here, when their evaluator is built. */
export function preparedFor({ rule, context, preparedAhead }: CheckPlan): unknown {
  return preparedAhead ? preparedAhead.options : prepare(rule, context);
}
