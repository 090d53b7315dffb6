import { defineFormat } from './define-format';
import { isRfc3339Time } from './rfc3339';

const WITH_SECONDS = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const WITHOUT_SECONDS = /^(?:[01]\d|2[0-3]):[0-5]\d$/;

export const time = defineFormat({
  name: 'time',
  description: 'A time of day on the 24-hour clock.',
  example: { passes: '09:30:00', fails: '25:00:00' },
  options: {
    withSeconds: {
      type: 'boolean',
      default: true,
      fixed: true,
      description: 'Seconds are required if true, and refused if false.',
    },
    withOffset: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Takes the times of RFC 3339 instead, such as `09:30:00Z` and `09:30:00.25+02:00`.',
    },
  },
  message: 'Enter a valid time as HH:MM:SS.',
  variants: {
    withoutSeconds: 'Enter a valid time as HH:MM.',
    withOffset: 'Enter a time with its offset, such as 09:30:00Z or 09:30:00+02:00.',
  },
  takesDates: true,
  schemaOrg: 'Time',
  describe: ({ withSeconds, withOffset }) =>
    withOffset ? 'A time with its offset, as in RFC 3339.' : `A time, as ${withSeconds ? 'HH:MM:SS' : 'HH:MM'}.`,
  verify: ({ withSeconds, withOffset }) =>
    withOffset && !withSeconds
      ? { cause: 'A time with an offset always has seconds.', mend: 'Leave out "withSeconds" or "withOffset".' }
      : undefined,
  // `format: 'time'` needs an offset.
  keywords: ({ withSeconds, withOffset }) =>
    withOffset ? { format: 'time' } : { pattern: (withSeconds ? WITH_SECONDS : WITHOUT_SECONDS).source },
  accepts: (text, { withSeconds, withOffset }) =>
    withOffset ? isRfc3339Time(text) : (withSeconds ? WITH_SECONDS : WITHOUT_SECONDS).test(text),
  explain(_text, { withSeconds, withOffset }) {
    if (withOffset) return { variant: 'withOffset' };
    return withSeconds ? undefined : { variant: 'withoutSeconds' };
  },
});
