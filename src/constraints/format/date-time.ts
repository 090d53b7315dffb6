import type { DateReading } from '../../core/meaning';
import { isLocalTime, isWholeDay, timeOf } from '../../values/time';
import { exampleOfFormat, parseDateFormat, partsOfDate, readDate } from './date-format';
import { defineFormat } from './define-format';
import { isRfc3339 } from './rfc3339';

function readInstant(text: string): DateReading | undefined {
  const time = isWholeDay(text) ? NaN : timeOf(text);
  return Number.isNaN(time) ? undefined : { time, isWholeDay: false, isLocal: isLocalTime(text) };
}

export const dateTime = defineFormat({
  name: 'dateTime',
  description: 'A date and time.',
  example: { passes: '2030-01-31T09:30:00Z', fails: '2030-01-31' },
  options: {
    format: {
      type: 'string',
      fixed: true,
      description:
        'A layout in the letters of PHP (`Y y m n F M d j D l H G h g A a i s v u U e O P p`), such as `Y-m-d H:i`. A backslash escapes a letter, and a final `+` allows trailing text. Without it: RFC 3339.',
    },
  },
  defaultOption: 'format',
  message: 'Enter a date and time such as 2030-01-31T09:30:00Z.',
  variants: { format: 'Enter a valid date or time, written like {example}.' },
  takesDates: true,
  notation({ format }) {
    const layout = typeof format === 'string' ? parseDateFormat(format) : undefined;
    if (!layout) return { kind: 'date', readInstant };
    return { kind: 'date', format, read: (text): DateReading => readDate(text, layout) };
  },
  schemaOrg: 'DateTime',
  describe: ({ format }) => `A date and time, ${format === undefined ? 'as in RFC 3339' : `in the format ${format}`}.`,
  verify({ format }) {
    if (format === undefined) return undefined;
    if (format === '') return { cause: '"format" is empty.', mend: 'Leave it out for RFC 3339.' };
    const [letter] = parseDateFormat(format).unknown;
    if (letter === undefined) return undefined;
    return {
      cause: `"${letter}" has no meaning in a format.`,
      mend: 'Use the letters of PHP, as in "Y-m-d H:i:s", and put a backslash before a literal one.',
    };
  },
  keywords: ({ format }) => (format === undefined ? { format: 'date-time' } : undefined),
  prepare: ({ format }) => ({ format, layout: format === undefined ? undefined : parseDateFormat(format) }),
  accepts: (text, { layout }) => (layout ? partsOfDate(text, layout) !== undefined : isRfc3339(text)),
  explain: (_text, { format }) =>
    format === undefined ? undefined : { variant: 'format', params: { format, example: exampleOfFormat(format) } },
});
