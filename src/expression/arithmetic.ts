import { unwrapOperand } from '../values/content';
import { calculate, isNumeric, isWhole, toNumber, type Numeric } from '../values/numbers';
import { compareDates } from '../values/order';
import type { ArithmeticOperator, Operation } from './operators';

/** The longest range that is built as a list. `in` needs no list. */
const MAX_RANGE = 1000;

function buildRange(from: unknown, to: unknown): unknown {
  if (!isWhole(from) || !isWhole(to)) return NaN;
  const distance = toNumber(calculate(to, '-', from));
  const length = Math.abs(distance) + 1;
  const at = (_: unknown, index: number): unknown => calculate(from, distance < 0 ? '-' : '+', index);
  return length <= MAX_RANGE ? Array.from({ length }, at) : NaN;
}

function onNumbers(operate: (left: Numeric, right: Numeric) => unknown, otherwise?: Operation): Operation {
  return (left, right) => {
    if (left === null || right === null) return undefined;
    const [one, other] = [unwrapOperand(left), unwrapOperand(right)];
    return isNumeric(one) && isNumeric(other) ? operate(one, other) : (otherwise?.(one, other) ?? NaN);
  };
}

/** The arithmetic operators. They are never called with an unknown (undefined) operand. */
export const CALCULATIONS: Readonly<Record<ArithmeticOperator, Operation>> = {
  '..': /* @__PURE__ */ onNumbers(buildRange),
  '+': /* @__PURE__ */ onNumbers((left, right) => calculate(left, '+', right)),
  '-': /* @__PURE__ */ onNumbers((left, right) => calculate(left, '-', right), compareDates),
  '*': /* @__PURE__ */ onNumbers((left, right) => calculate(left, '*', right)),
  '%': /* @__PURE__ */ onNumbers((left, right) => calculate(left, '%', right)),
  '/': /* @__PURE__ */ onNumbers((left, right) => toNumber(left) / (toNumber(right) || NaN)),
  '**': /* @__PURE__ */ onNumbers((left, right) => toNumber(left) ** toNumber(right)),
};
