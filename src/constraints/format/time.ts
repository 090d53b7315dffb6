import { defineFormat } from './define-format';

const WITH_SECONDS = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const WITHOUT_SECONDS = /^(?:[01]\d|2[0-3]):[0-5]\d$/;

export const time = defineFormat({
  name: 'time',
  description: 'A time of day on the 24-hour clock.',
  options: {
    withSeconds: {
      type: 'boolean',
      default: true,
      fixed: true,
      description: 'Seconds are required if true, and refused if false.',
    },
  },
  message: 'Enter a valid time as HH:MM:SS.',
  variants: { withoutSeconds: 'Enter a valid time as HH:MM.' },
  takesDates: true,
  schemaOrg: 'Time',
  describe: ({ withSeconds }) => `A time, as ${withSeconds ? 'HH:MM:SS' : 'HH:MM'}.`,
  // Not `format: 'time'`, which needs an offset.
  keywords: ({ withSeconds }) => ({ pattern: (withSeconds ? WITH_SECONDS : WITHOUT_SECONDS).source }),
  accepts: (text, { withSeconds }) => (withSeconds ? WITH_SECONDS : WITHOUT_SECONDS).test(text),
  explain: (_text, { withSeconds }) => (withSeconds ? undefined : { variant: 'withoutSeconds' }),
});
