import { defineFormat } from './define-format';
import { postalCodeTest } from './postal-code-formats';

const LONGEST = 12;
/** Groups with one space or hyphen between them. Only Bermuda's codes for boxes, such as HM GX, have no digit. */
const GENERAL_FORM = /^(?=.*[0-9]|[A-Za-z]{2} [A-Za-z]{2}$)(?=...)[A-Za-z0-9]+(?:[ -][A-Za-z0-9]+){0,2}$/;
/**
 * Checked before a country's pattern, which is looser: some accept any white space, and `ß` becomes `SS` in upper case.
 */
const CHARACTERS = /^[A-Za-z0-9 .〒-]+$/;

export const postalCode = defineFormat({
  name: 'postalCode',
  description: "A postal code in its country's format, in any letter case. Whether it exists is not checked.",
  example: { options: { country: 'FR' }, passes: '75001', fails: '7500' },
  options: {
    country: {
      type: 'string',
      description:
        'A country code such as `FR` or `FRA`, or a reference. Without it, or if the referenced country has no known format, only the general form is checked.',
    },
  },
  defaultOption: 'country',
  message: 'Enter a valid postal code.',
  schemaOrg: 'postalCode',
  describe: ({ country }, { show }) => (country ? `A postal code of the country ${show(country)}.` : 'A postal code.'),
  verify({ country }) {
    if (typeof country !== 'string' || postalCodeTest(country.toUpperCase())) return undefined;
    return {
      cause: `No postal code format is known for "${country}".`,
      mend: 'Use a country code such as "GB" or "GBR". For a country without a known format, leave it out or use regex.',
    };
  },
  keywords: ({ country }) => ({
    maxLength: LONGEST,
    pattern: (country === undefined ? GENERAL_FORM : CHARACTERS).source,
  }),
  prepare: ({ country }) => (country === undefined ? undefined : postalCodeTest(country.toUpperCase())),
  accepts: (text, isOfCountry) =>
    text.length <= LONGEST &&
    (isOfCountry ? CHARACTERS.test(text) && isOfCountry(text.toUpperCase()) : GENERAL_FORM.test(text)),
});
