import { isIsoDate } from './calendar';
import { defineFormat } from './define-format';

export const date = defineFormat({
  name: 'date',
  description: 'A date, as YYYY-MM-DD.',
  example: { passes: '2028-02-29', fails: '2030-02-29' },
  message: 'Enter a valid date as YYYY-MM-DD.',
  takesDates: true,
  notation: () => ({ kind: 'date', isDay: true }),
  schemaOrg: 'Date',
  keywords: () => ({ format: 'date' }),
  accepts: isIsoDate,
});
