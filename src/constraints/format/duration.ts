import { defineFormat } from './define-format';

const LONGEST = 100;

/** Only the last amount may have a fraction. */
const AMOUNT = '[0-9]+(?:[.,][0-9]+(?=[A-Z]$))?';
/** ISO 8601-1, section 5.5.2: weeks stand alone, and `P` and `T` each need an amount after them. */
const FORM = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ '^P(?!$)(?:#W|(?:#Y)?(?:#M)?(?:#D)?(?:T(?!$)(?:#H)?(?:#M)?(?:#S)?)?)$'.replaceAll('#', () => AMOUNT),
);

export const duration = defineFormat({
  name: 'duration',
  description: 'An ISO 8601 duration, such as `PT1H30M` or `P2W`, without a sign.',
  example: { passes: 'PT1H30M', fails: '90m' },
  message: 'Enter a duration such as P3D or PT1H30M.',
  describe: () => 'An ISO 8601 duration, such as PT1H30M.',
  schemaOrg: 'Duration',
  // Not `format: 'duration'`, which refuses fractions and gaps, as in PT1H5S.
  keywords: () => ({ maxLength: LONGEST, pattern: FORM.source }),
  accepts: (text) => text.length <= LONGEST && FORM.test(text),
});
