import type { Relation } from '../core/definition';
import { equalInZone, inZone, withScalarDay } from '../values/local-times';
import { holds } from '../values/order';
import { compareInTextOrder, inTextOrder, textOrderOf } from '../values/text-order';
import { CALCULATIONS } from './arithmetic';
import { includes, type Operation } from './operators';
import type { Features } from './paths';

function inZoneOrTextOrder(operate: Operation, operator: string): Operation {
  const zoned = inZone(operate);
  if (operator === '-') return zoned;
  return (left, right, zone) => {
    const distance = typeof left === 'object' || typeof right === 'object' ? compareInTextOrder(left, right) : NaN;
    return Number.isNaN(distance) ? zoned(left, right, zone) : holds(operator as Relation, distance);
  };
}

export const COMPARISONS: Required<Features>['comparisons'] = {
  equal: equalInZone,
  in: (item, list, zone) => includes(item, list, zone, equalInZone),
  refine: (value, meaning, zone) => inTextOrder(withScalarDay(value, meaning, zone), textOrderOf(meaning)),
  wrap: inZoneOrTextOrder,
};

export const withArithmetic: Features = { calculations: CALCULATIONS };
export const withComparisons: Features = { comparisons: COMPARISONS };
export const ALL_FEATURES: Features = { calculations: CALCULATIONS, comparisons: COMPARISONS };
