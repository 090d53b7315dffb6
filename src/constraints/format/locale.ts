import { defineFormat } from './define-format';

/** A language, script, region and variant, spelt as ICU does. */
const ICU_NAME = /^[a-z]{2,3}(?:_[A-Z][a-z]{3})?(?:_[A-Z]{2}|_\d{3})?(?:_[A-Z]{5,8})?$/;
/** Like `ICU_NAME`, but in any case, with either separator, and with the optional character set of a POSIX name. */
const ANY_SPELLING = /^([a-zA-Z]{2,3}(?:[_-][a-zA-Z0-9]{2,8}){0,3})(?:\.[\w-]{1,20})?$/;

/** Locales that CLDR has, but that V8 resolves to plain `nb`. */
const BOKMAL = ['nb-NO', 'nb-SJ'];

function isInCldr(name: string): boolean {
  try {
    const tag = new Intl.Locale(name.replaceAll('_', '-')).toString();
    // Where it has no data, Intl falls back to a shorter tag or to the default locale.
    return BOKMAL.includes(tag) || new Intl.NumberFormat(tag).resolvedOptions().locale === tag;
  } catch {
    return false;
  }
}

export const locale = defineFormat({
  name: 'locale',
  description: 'A locale that CLDR has, such as en_US.',
  example: { passes: 'pt-BR', fails: 'pt-' },
  options: {
    canonicalize: {
      type: 'boolean',
      default: true,
      fixed: true,
      description: 'Also takes other spellings of `en_US`, such as `en-us` and `en_US.utf8`.',
    },
  },
  message: 'Enter a locale such as en_US.',
  describe: ({ canonicalize }) => `A locale, such as ${canonicalize ? 'en-US or en_US' : 'en_US'}.`,
  keywords: ({ canonicalize }) => ({ pattern: (canonicalize ? ANY_SPELLING : ICU_NAME).source }),
  accepts(text, { canonicalize }) {
    const name = canonicalize ? ANY_SPELLING.exec(text)?.[1] : ICU_NAME.exec(text)?.[0];
    return name !== undefined && isInCldr(name);
  },
});
