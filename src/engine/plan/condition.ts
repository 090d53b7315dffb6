import type { CheckTools } from '../../core/check';
import type { BoundRule, Definition, Enclosing, RuleLocation } from '../../core/definition';
import { UNKNOWN_MEANING } from '../../core/meaning';
import type { Condition } from '../../core/option';
import { abandon } from '../../core/synchronous';
import { isPromiseLike } from '../../core/value-type';
import { analyseExpression } from '../../expression/analyse';
import { compileExpression, type Evaluate } from '../../expression/compile';
import { ON_MISSING } from '../../expression/record-paths';
import type { ExpressionScope, Variables } from '../../expression/scope';
import type { EngineTools } from '../run/run';
import type { PlanningContext } from './context';

/** A compiled condition. It returns undefined if the result is unknown. `record` is what a lookup found. */
export type Test = (value: unknown, owner: Enclosing, tools: CheckTools, record?: unknown) => boolean | undefined;

type Conditional = Pick<BoundRule, 'options'> & { definition: Pick<Definition, 'variables'> };

/** The expression variables for the objects that enclose `this`. A key of `values` with the same name hides them. */
export const SURROUNDINGS: readonly string[] = ['parent', 'args'];

export function expressionScope(
  { options, definition }: Conditional,
  { meaning, ownerMeaning, fieldShapes }: Pick<RuleLocation, 'meaning' | 'ownerMeaning' | 'fieldShapes'>,
): ExpressionScope {
  const values = options.values as ExpressionScope['values'];
  const own = definition.variables ?? [];
  const variables = [
    ...own,
    ...[...SURROUNDINGS, 'stored'].filter((name) => !own.includes(name) && !(values && Object.hasOwn(values, name))),
  ];
  return {
    self: ownerMeaning,
    value: meaning,
    fieldShapes,
    values,
    variables,
    // Two absent values must not be equal here, or a record without the field would pass as the caller's own.
    isAbsenceUnknown: own.includes('record'),
  };
}

function variablesOf(owner: Enclosing, { root }: CheckTools, record: unknown): Variables {
  let outermost = owner;
  while (outermost.outer?.object !== undefined) outermost = outermost.outer;
  return {
    record: { value: record, meaning: UNKNOWN_MEANING },
    stored: { value: owner.update?.record, meaning: UNKNOWN_MEANING },
    parent: { value: owner.outer?.object, meaning: owner.outer?.meaning ?? UNKNOWN_MEANING },
    args:
      outermost.sent === root
        ? { value: outermost.object, meaning: outermost.meaning }
        : { value: root, meaning: UNKNOWN_MEANING },
  };
}

export function conditionOf(evaluate: Evaluate, hasVariables: boolean): Test {
  return (value, owner, tools, record) =>
    evaluate(owner.object, value, tools.context, hasVariables ? variablesOf(owner, tools, record) : undefined, tools);
}

/** With `onMissing: 'warn'`, a property that `record` lacks reads as null. That needs the tools of a deferred rule. */
export function compileCondition(
  condition: string | Condition,
  rule: Conditional,
  location: RuleLocation,
  onMissing?: 'warn',
): Test {
  if (typeof condition === 'string') {
    const scope = expressionScope(rule, location);
    const { names, usesContext } = analyseExpression(condition);
    const hasVariables = names.some((name) => scope.variables?.includes(name));
    const { isElement = true } = location as Partial<PlanningContext>;
    const evaluate = compileExpression(condition, scope, isElement || hasVariables || usesContext);
    if (!onMissing) return conditionOf(evaluate, hasVariables);
    return (value, owner, tools, record) =>
      evaluate(
        owner.object,
        value,
        tools.context,
        {
          ...variablesOf(owner, tools, record),
          [ON_MISSING]: { value: (tools as EngineTools).environment.warnOnce, meaning: UNKNOWN_MEANING },
        },
        tools,
      );
  }
  return (value, owner, tools, record) => {
    const { object } = owner;
    const { parent, args, stored } = variablesOf(owner, tools, record);
    const self: unknown = object === undefined ? object : location.instantiate(object);
    const result: unknown = condition(self, {
      value,
      context: tools.context,
      record,
      parent: parent?.value,
      args: args?.value,
      stored: stored?.value,
    });
    // A promise is truthy, so an async function would pass every value.
    if (!isPromiseLike(result)) return Boolean(result);
    abandon(result);
    throw new TypeError('A condition cannot be async. Use a callback.');
  };
}
