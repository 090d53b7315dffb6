import { classValidator } from 'graphql-verdict/class-validator';
import { problemsIn } from '../support/server';

jest.mock('class-validator', () => {
  const { IsStrongPassword: _addedIn014, ...older } = jest.requireActual('class-validator');
  return older;
});

test('a release before 0.14 stops start-up', () => {
  expect(problemsIn(() => classValidator())).toEqual([
    'options: classValidator needs class-validator 0.14 or later. Upgrade it.',
  ]);
});
