import { codesOf } from '../../../test/support/rules';
import { decimal } from './decimal';

test.each([
  [{}, ['1', '-0.5', '+.5', '1e-7', 1.5, 7n, '0'.repeat(5000)], undefined],
  [{}, ['', ' 1', '1,5', '0x10', 'NaN', '.', Infinity], 'INVALID_DECIMAL'],
  [{ precision: 5, scale: 2 }, ['999.99', '-999.990', '000.1', 0.07, '0'], undefined],
  [{ precision: 5, scale: 2 }, ['1000', 1e21, '1e3', '1e999999999'], 'TOO_MANY_DIGITS'],
  [{ precision: 5, scale: 2 }, ['0.001', 0.1 + 0.2, '1e-999999999'], 'TOO_MANY_DECIMALS'],
  [{ precision: 2, scale: 2 }, ['0.99', 0], undefined],
  [{ precision: 2, scale: 2 }, ['1'], 'TOO_MANY_DIGITS'],
  [{ precision: 3 }, ['1.5'], 'TOO_MANY_DECIMALS'],
])('%j on %p gives %s', (options, values, code) => {
  expect(values.map((value) => codesOf(value, decimal(options)))).toStrictEqual(values.map(() => (code ? [code] : [])));
});
