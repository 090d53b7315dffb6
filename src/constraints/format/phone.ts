import type { CountryCode } from 'libphonenumber-js/max';
import { defineFormat } from './define-format';
import { loadPhoneLibrary } from './phone-library';
import { emptyListFault } from './verify-options';
import { eitherOf } from './wording';

/** libphonenumber-js alone would also accept extensions, and white space around the number. */
const FORM = /^(?:\(?\+?[0-9])[0-9 ()./-]{0,40}[0-9]$/;

export const phone = defineFormat({
  name: 'phone',
  description: "A phone number that fits its country's numbering plan. Needs the package libphonenumber-js.",
  example: { passes: '+33612345678', fails: '+336' },
  options: {
    defaultCountry: {
      type: 'string',
      description: 'The country, such as `FR`, of a number without a calling code. Without it, numbers start with `+`.',
    },
    countries: { type: 'string', list: true, fixed: true, description: 'The countries to take. Without it: all.' },
  },
  defaultOption: 'defaultCountry',
  message: 'Enter a valid phone number.',
  variants: {
    international: 'Enter a valid phone number, starting with + and the country code.',
    countries: 'Enter a valid phone number from an accepted country ({countries}).',
  },
  schemaOrg: 'telephone',
  describe: ({ defaultCountry, countries }) =>
    `A phone number${countries ? ` from ${eitherOf(countries)}` : ''}${defaultCountry ? '' : ', starting with +'}.`,
  verify({ defaultCountry, countries }) {
    const library = loadPhoneLibrary();
    if (!library) {
      return {
        cause: 'phone needs libphonenumber-js, which could not be loaded.',
        mend: 'Run "npm install libphonenumber-js".',
      };
    }
    const named = [defaultCountry, ...(countries ?? [])];
    const unknown = named.find((code) => typeof code === 'string' && !library.isSupportedCountry(code));
    if (unknown === undefined) return emptyListFault('countries', countries);
    return {
      cause: `No numbering plan is known for "${unknown}".`,
      mend: 'Use a country code in upper case, such as "FR".',
    };
  },
  keywords: () => ({ pattern: FORM.source }),
  prepare({ defaultCountry, countries }) {
    const library = loadPhoneLibrary();
    // A referenced country comes from the client, and may be anything.
    const known =
      defaultCountry !== undefined && /^[A-Z]{2}$/.test(defaultCountry) && library?.isSupportedCountry(defaultCountry);
    return { library, countries, defaultCountry: known ? (defaultCountry as CountryCode) : undefined };
  },
  accepts(text, { library, defaultCountry, countries }) {
    if (!FORM.test(text)) return false;
    const number = library?.parsePhoneNumberFromString(text.replace(/^\(\+/, '+('), { defaultCountry, extract: false });
    return number !== undefined && number.isValid() && (countries?.includes(number.country ?? '') ?? true);
  },
  explain(text, { defaultCountry, countries }) {
    if (defaultCountry === undefined && !text.includes('+')) return { variant: 'international' };
    return countries && { variant: 'countries', params: { countries } };
  },
});
