import { megabyte } from '../../../test/support/format';
import { causeOf, reportsOf, testVerdicts } from '../../../test/support/rules';
import { createValidator } from '../../engine/validator';
import { choice } from './choice';

const choices = ['a', 'b'];

testVerdicts([
  [
    'is strict',
    choice({ choices: [1, 'a'] }),
    [1, 1n, 'a', null],
    ['1', 'A', true, ['a'], megabyte('a')],
    'NO_SUCH_CHOICE',
  ],
  ['compares objects by content', choice({ choices: [{ a: 1 }] }), [{ a: 1 }], [{ a: 2 }], 'NO_SUCH_CHOICE'],
  ['takes several', choice({ choices, multiple: true }), [[], ['b', 'a']], [['a', 'c', 'd'], [null]], 'NO_SUCH_CHOICE'],
  ['excludes several', choice({ choices, multiple: true, match: false }), [['c']], [['c', 'a']], 'NO_SUCH_CHOICE'],
  ['needs a list for several', choice({ choices, multiple: true }), [], ['a'], 'INVALID_TYPE'],
]);

test.each([
  [{}, 'c', ['NO_SUCH_CHOICE', 'Choose one of: a, b.', { choices }]],
  [{ match: false }, 'a', ['NO_SUCH_CHOICE', 'Choose something else.', {}]],
  [{ multiple: true, min: 2 }, ['c'], ['NO_SUCH_CHOICE', 'Choose only from: a, b.', { choices }]],
  [{ multiple: true, min: 2 }, ['a'], ['TOO_FEW', 'Choose at least 2 options.', { min: 2 }]],
  [{ multiple: true, max: 1 }, ['a', 'b'], ['TOO_MANY', 'Choose at most 1 option.', { max: 1 }]],
])('reports %j on %j', (options, value, report) => {
  expect(reportsOf(value, choice({ choices, ...options }))).toStrictEqual([report]);
});

test('loads the choices of each request, and keeps them to itself', async () => {
  const validator = createValidator({ callbacks: { plans: async (_value, { context }) => new Set(context.plans) } });
  const validate = (plans) =>
    validator.validate('gold', { constraints: choice({ callback: 'plans' }), context: { plans } });
  expect(await validate(['gold'])).toStrictEqual([]);
  expect(await validate(['tin'])).toStrictEqual([
    {
      path: [],
      propertyPath: '',
      code: 'NO_SUCH_CHOICE',
      constraint: 'choice',
      message: 'Choose from the available options.',
      params: {},
    },
  ]);
});

test.each([undefined, 'ab'])('a callback that returns %p is a server error', async (loaded) => {
  const constraints = choice({ callback: () => loaded });
  await expect(createValidator().validate('a', { constraints })).rejects.toThrow('must return a list');
});

test.each([
  [{}, 'one source'],
  [{ choices, callback: () => [] }, 'one source'],
  [{ choices: [] }, 'nothing can pass'],
  [{ choices, min: 1 }, 'count several'],
])('refuses %j at start-up', (options, cause) => expect(causeOf(choice(options))).toContain(cause));
