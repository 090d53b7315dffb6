import { countrySpecs } from 'ibantools';
import { withoutSpaces } from './code-spacing';
import { defineFormat } from './define-format';

/** ISO 7064 never gives the check digits 00, 01 or 99. */
const FORM = /^[a-z]{2}(?!0[01]|99)\d\d[a-z\d]{11,30}$/i;

/** Where ibantools has letters and digits in other places than SWIFT's IBAN registry, or than the country's banks. */
const CORRECTED_LAYOUTS: Readonly<Record<string, string>> = {
  BY: '^[A-Z0-9]{4}[0-9]{4}[A-Z0-9]{16}$',
  CI: '^[A-Z0-9]{2}[0-9]{22}$',
  DO: '^[A-Z0-9]{4}[0-9]{20}$',
  GE: '^[A-Z]{2}[0-9]{16}$',
  IE: '^[A-Z]{4}[0-9]{14}$',
  PK: '^[A-Z]{4}[A-Z0-9]{16}$',
  PS: '^[A-Z]{4}[A-Z0-9]{21}$',
  TR: '^[0-9]{6}[A-Z0-9]{16}$',
  VG: '^[A-Z]{4}[0-9]{16}$',
};

function hasLayoutOfCountry(code: string): boolean {
  const country = code.slice(0, 2);
  const spec = countrySpecs[country];
  const layout = CORRECTED_LAYOUTS[country] ?? spec?.bban_regexp;
  return code.length === spec?.chars && layout !== undefined && new RegExp(layout).test(code.slice(4));
}

function hasChecksum(code: string): boolean {
  let remainder = 0;
  for (const character of code.slice(4) + code.slice(0, 4)) {
    const value = parseInt(character, 36);
    remainder = (remainder * (value < 10 ? 10 : 100) + value) % 97;
  }
  return remainder === 1;
}

export const iban = defineFormat({
  name: 'iban',
  description: "An IBAN, with its country's layout and a right checksum. Spaces and letter case are ignored.",
  example: { passes: 'DE89370400440532013000', fails: 'DE88370400440532013000' },
  message: 'Enter a valid IBAN.',
  describe: () => 'An IBAN.',
  schemaOrg: 'identifier',
  keywords: () => ({ minLength: 15, pattern: '^[A-Za-z0-9\\s]+$' }),
  accepts(text) {
    const compact = withoutSpaces(text);
    if (!FORM.test(compact)) return false;
    const code = compact.toUpperCase();
    return hasLayoutOfCountry(code) && hasChecksum(code);
  },
});
