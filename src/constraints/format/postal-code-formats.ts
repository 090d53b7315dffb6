// Imports an inner file, because the package's main file would load the countries' names in every language.
import { alpha3ToAlpha2 } from 'i18n-iso-countries/index.js';
import validatorExport, { locales } from 'validator/lib/isPostalCode.js';

/** Where validator.js refuses codes that are in use, or takes half a code. */
const CORRECTED: Readonly<Record<string, RegExp>> = {
  AZ: /^(?:AZ ?)?\d{4}$/,
  BR: /^\d\d\.?\d{3}-?\d{3}$/,
  CN: /^\d{6}$/,
  DO: /^\d{5}(?:-\d{4})?$/,
  FR: /^(?!00|96|99)\d\d ?\d{3}$/,
  GB: /^(?:[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}|GIR ?0AA|BFPO ?\d{1,4})$/,
  HR: /^[1-5]\d ?\d{3}$/,
  HT: /^(?:HT ?)?\d{4}$/,
  IE: /^(?!.*O)(?:[A-Z]\d\d|D6W) ?[A-Z\d]{4}$/,
  IN: /^(?!10|29|35|54|55|65|66|8[6-9])[1-9]\d\d ?\d{3}$/,
  IR: /^\d{5}[ -]?\d{5}$/,
  JP: /^(?:〒 ?)?\d{3}-?\d{4}$/,
  LI: /^94(?:8[5-9]|9[0-8])$/,
  LT: /^\d{5}$/,
  LV: /^\d{4}$/,
  MT: /^[A-Z]{3} ?\d{2,4}$/,
  NP: /^\d{5}$/,
  SA: /^\d{5}(?:[ -]\d{4})?$/,
  TW: /^\d{3}(?:-?\d{2,3})?$/,
  US: /^\d{5}(?:[ -]\d{4})?$/,
};

/** Countries that validator.js lacks. */
const ADDED: readonly (readonly [countries: string, form: RegExp])[] = [
  ['FO', /^\d{3}$/],
  ['AL CY GE GL MD MK PH', /^\d{4}$/],
  ['AX CU GT IQ JO KW MA ME MN SM SN TR UY VA', /^\d{5}$/],
  ['EC KG NG TJ TM UZ', /^\d{6}$/],
  ['AF AM', /^\d{4}(?:\d\d)?$/],
  ['GG GI IM JE', /^(?:GY|GX|IM|JE)\d[A-Z\d]? ?\d[A-Z]{2}$/],
  ['AR', /^(?:[A-Z]?\d{4}|[A-Z]\d{4} ?[A-Z]{3})$/],
  ['BM', /^[A-Z]{2} ?(?:\d\d|[A-Z]{2})$/],
  ['CL', /^\d{3}-?\d{4}$/],
  ['CR', /^\d{4,5}(?:-\d{4})?$/],
  ['EG', /^\d{5}(?:\d\d)?$/],
  ['MZ', /^\d{4}(?:-\d\d)?$/],
  ['RS VN', /^\d{5,6}$/],
  ['VE', /^\d{4}(?:-[A-Z])?$/],
];

/**
 * International vehicle codes. On mail from abroad, one of these or the ISO code may precede a postal code, as in
 * D-10115.
 */
// prettier-ignore
const VEHICLE_SIGNS: Readonly<Record<string, string>> = {
  AT: 'A', BE: 'B', DE: 'D', ES: 'E', FI: 'FIN', FR: 'F', HU: 'H', IT: 'I', LI: 'FL', LU: 'L', NO: 'N', PT: 'P', SE: 'S',
};

/** Some bundlers give a CommonJS module's whole `exports` as its default export. */
function validatorTest(): typeof validatorExport {
  return (validatorExport as { default?: typeof validatorExport }).default ?? validatorExport;
}

/** The test for a country's codes in upper case, or undefined if their format is not known. The country has two or three letters. */
export function postalCodeTest(given: string): ((code: string) => boolean) | undefined {
  const country = /^[A-Z]{3}$/.test(given) ? (alpha3ToAlpha2(given) ?? '') : given;
  const test = /^[A-Z]{2}$/.test(country) ? testWithoutPrefix(country) : undefined;
  if (!test) return undefined;
  const prefixes = [country, VEHICLE_SIGNS[country] ?? country].map((letters) => `${letters}-`);
  return (code) => test(code.slice(prefixes.find((prefix) => code.startsWith(prefix))?.length));
}

function testWithoutPrefix(country: string): ((code: string) => boolean) | undefined {
  const form = CORRECTED[country] ?? ADDED.find(([countries]) => countries.includes(country))?.[1];
  if (form) return (code) => form.test(code);
  const locale = locales.find((one) => one === country);
  return locale && ((code): boolean => validatorTest()(code, locale));
}
