import { defineFormat } from './define-format';
import { hasDisplayName } from './display-names';

const SHORTEST = /^[a-z]{2,3}$/;
const ALPHA_3 = /^[a-z]{3}$/;

// Codes that are refused although CLDR has names for them.
const WITHDRAWN = /^(?:in|iw|ji|jw|mo|sh|jaw|mol|scc|scr)$/;
const BIBLIOGRAPHIC = /^(?:alb|arm|baq|bur|chi|cze|dut|fre|geo|ger|gre|ice|mac|mao|may|per|rum|slo|tib|wel)$/;
const NO_SINGLE_LANGUAGE = /^(?:mis|mul|und|zxx)$/;

function isLanguage(code: string): boolean {
  if (WITHDRAWN.test(code) || BIBLIOGRAPHIC.test(code) || NO_SINGLE_LANGUAGE.test(code)) return false;
  return hasDisplayName('language', code);
}

export const language = defineFormat({
  name: 'language',
  description: 'An ISO 639 language code, in lower case.',
  example: { passes: 'fr', fails: 'french' },
  options: {
    alpha3: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Takes three-letter codes only. If false, those pass only for a language without a two-letter code.',
    },
  },
  message: 'Enter a language code, such as en.',
  variants: { alpha3: 'Enter a three-letter language code, such as eng.' },
  describe: ({ alpha3 }) => `An ISO 639 language code, such as ${alpha3 ? 'eng' : 'en'}.`,
  schemaOrg: 'inLanguage',
  keywords: ({ alpha3 }) => ({ pattern: (alpha3 ? ALPHA_3 : SHORTEST).source }),
  accepts(text, { alpha3 }) {
    if (!(alpha3 ? ALPHA_3 : SHORTEST).test(text) || !isLanguage(text)) return false;
    return alpha3 || text.length === 2 || new Intl.Locale(text).language === text;
  },
  explain: (_text, { alpha3 }) => (alpha3 ? { variant: 'alpha3' } : undefined),
});
