export { decimal } from './decimal';
export { divisibleBy } from './divisible-by';
export { equalTo, identicalTo, notEqualTo, notIdenticalTo } from './equality';
export { greaterThan, greaterThanOrEqual, lessThan, lessThanOrEqual } from './ordering';
export { range } from './range';
export { negative, negativeOrZero, positive, positiveOrZero } from './signs';
export { future, past } from './tenses';
