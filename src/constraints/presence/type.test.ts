import { megabyte } from '../../../test/support/format';
import { causeOf, reportsOf, testVerdicts } from '../../../test/support/rules';
import { length } from '../text/length';
import { type } from './type';

testVerdicts(
  [
    ['string', ['', null], [1, []]],
    ['bool', [false], ['true', 0]],
    ['integer', [0, -3], [1.5, '1', NaN]],
    ['float', [1.5, 1], ['1.5', NaN]],
    ['finite-number', [1.5], [Infinity, '1']],
    ['numeric', [1, 2n, '-1.5', '.5', '1e3', megabyte('1')], ['', '0x10', '1 ', '1\n', true, megabyte('1', '', 'x')]],
    ['list', [[]], [{}]],
    ['associative_array', [{}], [[], new Date()]],
    ['array', [[], {}], ['a']],
    ['date', [new Date()], [new Date(NaN), '2030-01-01']],
    [['numeric', 'string'], ['a', 1], [true]],
    [['finite-number', 'boolean'], [true, 1], [-Infinity]],
  ].map(([name, accepted, refused]) => [String(name), type({ type: name }), accepted, refused, 'INVALID_TYPE']),
);

test.each([['x'], [true]])('reports %p alike, whether the engine or the check finds it', (value) => {
  expect(reportsOf(value, type({ type: 'numeric' }))).toStrictEqual([
    ['INVALID_TYPE', 'Enter a number.', { type: ['numeric'] }],
  ]);
});

test('sets the message of the one violation that a wrong type gets', () => {
  expect(reportsOf(1, length({ min: 2 }), type({ type: 'string', message: 'Text, please.' }))).toStrictEqual([
    ['INVALID_TYPE', 'Text, please.', { type: ['string'] }],
  ]);
});

test('needs a type', () => expect(causeOf(type({ type: [] }))).toBe('It names no type.'));
