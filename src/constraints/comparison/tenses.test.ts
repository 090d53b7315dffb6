import { createValidator } from '../../engine/validator';
import { future, past } from './tenses';

const now = new Date('2030-06-15T12:00:00Z');
const check = createValidator({ clock: () => now }).compile({ constraints: [past(), future()] });

test.each([
  [new Date(now.getTime() - 1), ['NOT_IN_FUTURE']],
  ['2030-06-15T13:00:00+02:00', ['NOT_IN_FUTURE']],
  ['2030-06-14', ['NOT_IN_FUTURE']],
  ['2030-06-16', ['NOT_IN_PAST']],
  [now, ['NOT_IN_PAST', 'NOT_IN_FUTURE']],
  ['2030-06-15', ['NOT_IN_PAST', 'NOT_IN_FUTURE']],
  ['tomorrow', ['NOT_IN_PAST', 'NOT_IN_FUTURE']],
])('%p gets %p', (value, codes) => expect(check(value).map(({ code }) => code)).toStrictEqual(codes));
