import { isCountryCode } from './country-codes';
import { defineFormat } from './define-format';

export const country = defineFormat({
  name: 'country',
  description: 'An ISO 3166-1 country code, in upper case.',
  example: { passes: 'GB', fails: 'UK' },
  options: {
    alpha3: { type: 'boolean', default: false, fixed: true, description: 'Takes three-letter codes instead of two.' },
  },
  message: 'Enter a two-letter country code, such as FR.',
  variants: { alpha3: 'Enter a three-letter country code, such as FRA.' },
  describe: ({ alpha3 }) => `An ISO 3166-1 country code, such as ${alpha3 ? 'FRA' : 'FR'}.`,
  schemaOrg: 'addressCountry',
  keywords: ({ alpha3 }) => ({ pattern: `^[A-Z]{${alpha3 ? 3 : 2}}$` }),
  accepts: (text, { alpha3 }) => isCountryCode(text, alpha3),
  explain: (_text, { alpha3 }) => (alpha3 ? { variant: 'alpha3' } : undefined),
});
