import type { Fault } from '../../core/problem';
import { isLeapYear, numberAt } from './calendar';
import { defineFormat } from './define-format';

const ISO_WEEK = /^(?!0000)\d{4}-W(?:0[1-9]|[1-4]\d|5[0-3])$/;
const THURSDAY = 4;
const FRIDAY = 5;

/** A year has 53 weeks if it has 53 Thursdays. */
function hasWeek53(year: number): boolean {
  const lastWeekday = (year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400)) % 7;
  return lastWeekday === THURSDAY || (lastWeekday === FRIDAY && isLeapYear(year));
}

function isWeek(text: string): boolean {
  return ISO_WEEK.test(text) && (!text.endsWith('53') || hasWeek53(numberAt(text, 0, 4)));
}

// Weeks sort correctly as text. A referenced bound that is not a valid week fails every value.
function meetsMin(text: string, min: string | undefined): boolean {
  return min === undefined || (isWeek(min) && text >= min);
}

function meetsMax(text: string, max: string | undefined): boolean {
  return max === undefined || (isWeek(max) && text <= max);
}

function boundFault(bound: unknown): Fault | undefined {
  if (typeof bound !== 'string' || isWeek(bound)) return undefined;
  return { cause: `"${bound}" is not a week.`, mend: 'Write a real ISO week, as in "2026-W07".' };
}

export const week = defineFormat({
  name: 'week',
  description: 'An ISO 8601 week, as YYYY-Www.',
  example: { passes: '2030-W05', fails: '2030-W54' },
  options: {
    min: { type: 'string', description: 'The earliest week, such as `2026-W07`.' },
    max: { type: 'string', description: 'The latest week.' },
  },
  message: 'Enter a valid week, such as 2030-W07.',
  variants: { min: 'Choose week {min} or later.', max: 'Choose week {max} or earlier.' },
  describe: ({ min, max }, { show }) =>
    `An ISO week, as YYYY-Www${min ? `, from ${show(min)}` : ''}${max ? `, up to ${show(max)}` : ''}.`,
  verify({ min, max }) {
    const fault = boundFault(min) ?? boundFault(max);
    if (fault || typeof min !== 'string' || typeof max !== 'string' || min <= max) return fault;
    return { cause: '"min" is later than "max", so no value can pass.', mend: 'Swap them.' };
  },
  keywords: () => ({ pattern: ISO_WEEK.source }),
  accepts: (text, { min, max }) => isWeek(text) && meetsMin(text, min) && meetsMax(text, max),
  explain(text, { min, max }) {
    if (!isWeek(text)) return undefined;
    return meetsMin(text, min) ? { variant: 'max', params: { max } } : { variant: 'min', params: { min } };
  },
});
