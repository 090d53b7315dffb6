import { ownEntry } from '../../core/value-type';
import { withoutSpaces } from './code-spacing';
import { isCountryCode } from './country-codes';
import { defineFormat } from './define-format';

/** ISO 9362: the institution, its country, its location and perhaps a branch. */
const FORM = /^[A-Z\d]{4}([A-Z]{2})[A-Z\d]{2}(?:[A-Z\d]{3})?$/;

/** The Canary Islands, Ceuta and Melilla, and Kosovo have banks but no code in ISO 3166-1. */
const OTHER_PLACES = ['IC', 'EA', 'XK'];

/** The territories whose banks issue IBANs of another country. */
const TERRITORIES: Readonly<Record<string, readonly string[]>> = {
  ES: ['EA', 'IC'],
  FI: ['AX'],
  FR: ['BL', 'GF', 'GP', 'MF', 'MQ', 'NC', 'PF', 'PM', 'RE', 'TF', 'WF', 'YT'],
  GB: ['GG', 'IM', 'JE', 'VG'],
};

function countryOfBic(text: string): string | undefined {
  const code = FORM.exec(withoutSpaces(text))?.[1];
  return code !== undefined && (isCountryCode(code) || OTHER_PLACES.includes(code)) ? code : undefined;
}

function countryOfIban(iban: string): string | undefined {
  return /^[a-z]{2}/i.exec(withoutSpaces(iban))?.[0].toUpperCase();
}

export const bic = defineFormat({
  name: 'bic',
  description: 'A BIC (SWIFT code), in upper case. Spaces are ignored.',
  example: { passes: 'DEUTDEFF', fails: 'DEUT' },
  options: {
    iban: { type: 'string', description: 'An IBAN whose country the BIC must share. Usually a reference.' },
  },
  message: 'Enter a valid BIC.',
  variants: { iban: 'Enter a BIC from the same country as the IBAN.' },
  schemaOrg: 'identifier',
  describe: ({ iban }, { show }) => (iban ? `A BIC from the same country as ${show(iban)}.` : 'A BIC.'),
  verify({ iban }) {
    if (typeof iban !== 'string' || countryOfIban(iban)) return undefined;
    return { cause: '"iban" does not start with a country code.', mend: 'Give an IBAN, or a reference to its field.' };
  },
  keywords: () => ({ minLength: 8, pattern: '^[A-Z0-9\\s]+$' }),
  prepare: ({ iban }) => (iban === undefined ? undefined : countryOfIban(iban)),
  accepts(text, ibanCountry) {
    const country = countryOfBic(text);
    if (country === undefined) return false;
    if (ibanCountry === undefined || ibanCountry === country) return true;
    return ownEntry(TERRITORIES, ibanCountry)?.includes(country) ?? false;
  },
  explain: (text) => (countryOfBic(text) ? { variant: 'iban' } : undefined),
});
