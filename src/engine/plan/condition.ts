import type { CheckTools } from '../../core/check';
import type { Place } from '../../core/definition';
import type { Condition } from '../../core/option';
import type { BoundRule } from '../../core/rule';
import { compileExpression, type ExpressionScope } from '../../expression';

/** True, false, or undefined for unknown. */
export type Test = (
  value: unknown,
  parent: unknown,
  tools: CheckTools,
  extra?: Record<string, unknown>,
) => boolean | undefined;

type Conditional = Pick<BoundRule, 'options'> & { definition: Pick<BoundRule['definition'], 'variables'> };

export function expressionScope(
  { options, definition }: Conditional,
  place: Pick<Place, 'shape' | 'ownerShape' | 'fieldShapes'>,
): ExpressionScope {
  return {
    self: place.ownerShape,
    value: place.shape,
    fieldShapes: place.fieldShapes,
    values: options.values as ExpressionScope['values'],
    variables: definition.variables,
  };
}

export function compileCondition(condition: string | Condition, rule: Conditional, place: Place): Test {
  if (typeof condition === 'string') {
    const evaluate = compileExpression(condition, expressionScope(rule, place));
    return (value, parent, tools, extra) => evaluate(parent, value, tools.context, extra);
  }
  return (value, parent, tools, extra) => {
    const result: unknown = condition(parent === undefined ? parent : place.instantiate(parent), {
      value,
      context: tools.context,
      ...extra,
    });
    // A promise is truthy, so an async function would pass every value.
    if (typeof result === 'object' && result !== null && 'then' in result)
      throw new TypeError('A condition cannot be async. Use a callback.');
    return Boolean(result);
  };
}
