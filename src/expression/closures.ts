// Joins the closures of operands. An unknown operand gives an unknown result, unless logic decides without it.
import { truthOf, type Operation } from './operators';
import type { Closure } from './paths';

export function compileUnary(operand: Closure, operate: (operand: unknown) => unknown): Closure {
  return (self, value, context, variables, zone) => {
    const result = operand(self, value, context, variables, zone);
    return result === undefined ? result : operate(result);
  };
}

export function compileBoth(left: Closure, right: Closure, operate: Operation): Closure {
  return (self, value, context, variables, zone) => {
    const first = left(self, value, context, variables, zone);
    const second = right(self, value, context, variables, zone);
    return first === undefined || second === undefined ? undefined : operate(first, second, zone);
  };
}

export function compileLogic(left: Closure, operator: 'and' | 'or', right: Closure): Closure {
  const decisive = operator === 'or';
  return (self, value, context, variables, zone) => {
    const first = truthOf(left(self, value, context, variables, zone));
    if (first === decisive) return first;
    const second = truthOf(right(self, value, context, variables, zone));
    return second === !decisive ? first : second;
  };
}
