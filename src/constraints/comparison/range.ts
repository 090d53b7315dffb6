import { defineConstraint } from '../../core/definition';
import type { Bound } from '../../core/option';
import type { Fault } from '../../core/problem';
import { Reference } from '../../core/rule';
import { momentOf } from './dates';
import {
  checkInclusive,
  intervalOf,
  typesComparableWith,
  verifyBound,
  type Interval,
  type OrderedType,
} from './interval';
import { definedEntries, NO_LIMIT, REVERSED_LIMITS, sizeCodes } from './size-limits';

const OPTIONS = {
  min: { type: 'bound', description: 'The least value. A date is like `2030-01-31`, `today` or `+1 day`.' },
  max: { type: 'bound', description: 'The greatest value.' },
} as const;

function isLiteral(bound: unknown): bound is Bound {
  return bound !== undefined && !(bound instanceof Reference);
}

function verifyPair(min: Bound, max: Bound): Fault | undefined {
  if (typesComparableWith(min).join() !== typesComparableWith(max).join()) {
    return { cause: '"min" and "max" are of different kinds.', mend: 'Give two numbers, two dates or two strings.' };
  }
  const [from, to] = [momentOf(min), momentOf(max)];
  // Relative bounds move, so they count as reversed only if they are at both ends of the calendar and of the day.
  const clocks = [{ now: new Date(0) }, { now: new Date('9000-12-31T23:59:59Z') }];
  return (from && to ? clocks.every((clock) => from(clock) > to(clock)) : min > max) ? REVERSED_LIMITS : undefined;
}

function ifNumber(bound: unknown): unknown {
  return typeof bound === 'number' ? bound : undefined;
}

export const range = /* @__PURE__ */ defineConstraint<typeof OPTIONS, OrderedType, Interval>({
  name: 'range',
  description: 'Keeps a number, a date or a string between two bounds, which are included.',
  options: OPTIONS,
  appliesTo: ({ min, max }) => typesComparableWith(min ?? max),
  messages: {
    NOT_IN_RANGE: 'Must be between {min} and {max}.',
    TOO_LOW: 'Must be at least {min}.',
    TOO_HIGH: 'Must be at most {max}.',
    'NOT_IN_RANGE:date': 'Use a date between {min} and {max}.',
    'TOO_LOW:date': 'Use a date no earlier than {min}.',
    'TOO_HIGH:date': 'Use a date no later than {max}.',
  },
  codes({ min, max }) {
    if (min === undefined || max === undefined) return sizeCodes({ min, max }, 'TOO_LOW', 'TOO_HIGH');
    // A referenced bound may be null, which leaves the other alone.
    return ['NOT_IN_RANGE', ...(isLiteral(max) ? [] : ['TOO_LOW']), ...(isLiteral(min) ? [] : ['TOO_HIGH'])];
  },
  describe({ min, max }, { show }) {
    if (max === undefined) return `${momentOf(min) ? 'No earlier than' : 'At least'} ${show(min)}.`;
    if (min === undefined) return `${momentOf(max) ? 'No later than' : 'At most'} ${show(max)}.`;
    return `Between ${show(min)} and ${show(max)}.`;
  },
  verify({ min, max }) {
    if ((min ?? max) === undefined) return NO_LIMIT;
    return (
      verifyBound(min) ?? verifyBound(max) ?? (isLiteral(min) && isLiteral(max) ? verifyPair(min, max) : undefined)
    );
  },
  jsonSchema: ({ min, max }) => definedEntries({ minimum: ifNumber(min), maximum: ifNumber(max) }),
  prepare({ min, max }) {
    if (max === undefined) return intervalOf(min, max, 'TOO_LOW', { min });
    if (min === undefined) return intervalOf(min, max, 'TOO_HIGH', { max });
    return intervalOf(min, max, 'NOT_IN_RANGE', { min, max });
  },
  check: checkInclusive,
});
