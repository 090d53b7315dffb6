import { passesLuhn } from './check-digits';
import { defineFormat } from './define-format';

const FORM = /^[A-Za-z]{2}[A-Za-z0-9]{9}[0-9]$/;

export const isin = defineFormat({
  name: 'isin',
  description: 'An ISIN, the number of a security.',
  example: { passes: 'US0378331005', fails: 'US0378331006' },
  message: 'Enter a valid ISIN.',
  schemaOrg: 'identifier',
  keywords: () => ({ pattern: FORM.source }),
  accepts: (text) => FORM.test(text) && passesLuhn([...text].map((character) => parseInt(character, 36)).join('')),
});
