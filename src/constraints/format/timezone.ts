import { defineFormat } from './define-format';
import { isTimeZone, TIME_ZONE_FORM } from './time-zone-names';

export const timezone = defineFormat({
  name: 'timezone',
  description: 'An IANA time zone, such as Europe/Paris.',
  example: { passes: 'Europe/Paris', fails: 'Paris' },
  message: 'Enter a time zone such as Europe/Paris.',
  keywords: () => ({ pattern: TIME_ZONE_FORM.source }),
  accepts: isTimeZone,
});
