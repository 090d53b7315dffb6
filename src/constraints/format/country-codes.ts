// Imports an inner file, because the package's main file would load the countries' names in every language.
import { getAlpha2Codes, getAlpha3Codes } from 'i18n-iso-countries/index.js';

/** A code of ISO 3166-1, in upper case. The library also lists Kosovo, under a code that ISO leaves to private use. */
export function isCountryCode(text: string, alpha3 = false): boolean {
  return text.length <= 3 && !text.startsWith('X') && Object.hasOwn(alpha3 ? getAlpha3Codes() : getAlpha2Codes(), text);
}
