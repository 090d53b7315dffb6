import validatorExport, { locales } from 'validator/lib/isPostalCode.js';

/** Where validator.js refuses codes that are in use, or takes half a code. */
const CORRECTED: Readonly<Record<string, RegExp>> = {
  AZ: /^(?:AZ ?)?\d{4}$/,
  CN: /^\d{6}$/,
  FR: /^(?!00|96|99)\d{5}$/,
  GB: /^(?:[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}|GIR ?0AA|BFPO ?\d{1,4})$/,
  HT: /^(?:HT ?)?\d{4}$/,
  IE: /^(?!.*O)(?:[A-Z]\d\d|D6W) ?[A-Z\d]{4}$/,
  IR: /^\d{5}-?\d{5}$/,
  JP: /^\d{3}-?\d{4}$/,
  LI: /^94(?:8[5-9]|9[0-8])$/,
  LT: /^(?:LT-)?\d{5}$/,
  LV: /^(?:LV-)?\d{4}$/,
  MT: /^[A-Z]{3} ?\d{2,4}$/,
  NP: /^\d{5}$/,
};

/** Countries that validator.js lacks. */
const ADDED: readonly (readonly [countries: string, form: RegExp])[] = [
  ['AF AL AM CY GE MK MZ PH VE', /^\d{4}$/],
  ['CR CU EG GT IQ JO KW MA ME MN RS SN TR UY', /^\d{5}$/],
  ['EC KG NG TJ TM UZ', /^\d{6}$/],
  ['AR', /^(?:[A-Z]?\d{4}|[A-Z]\d{4} ?[A-Z]{3})$/],
  ['CL', /^\d{3}-?\d{4}$/],
  ['VN', /^\d{5,6}$/],
];

/** Some bundlers give a CommonJS module's whole `exports` as its default export. */
function validatorTest(): typeof validatorExport {
  return (validatorExport as { default?: typeof validatorExport }).default ?? validatorExport;
}

/** The test for a country's codes in upper case, or undefined if their format is not known. */
export function postalCodeTest(country: string): ((code: string) => boolean) | undefined {
  if (!/^[A-Z]{2}$/.test(country)) return undefined;
  const form = CORRECTED[country] ?? ADDED.find(([countries]) => countries.includes(country))?.[1];
  if (form) return (code) => form.test(code);
  const locale = locales.find((one) => one === country);
  return locale && ((code): boolean => validatorTest()(code, locale));
}
