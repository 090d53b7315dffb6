import type { Locale } from './settings';

export const ENGLISH: Locale = { tag: 'en', messages: {} };

/** Real `Accept-Language` headers are short, so anything past this length is ignored. */
const LONGEST_HEADER = 1000;

function wantedTags(header: string): string[] {
  return header
    .slice(0, LONGEST_HEADER)
    .split(',')
    .map((entry) => {
      const [tag = '', ...parameters] = entry.split(';').map((part) => part.trim().toLowerCase());
      const weight = parameters.find((parameter) => parameter.startsWith('q='))?.slice(2);
      return { tag: tag.replaceAll('_', '-'), weight: weight === undefined ? 1 : Number(weight) };
    })
    .filter(({ weight }) => weight > 0)
    .sort((one, other) => other.weight - one.weight)
    .map(({ tag }) => tag);
}

/** `zh-TW` gives `zh-Hant`, so that it does not fall back to Simplified Chinese by accident. */
function languageAndScript(tag: string): string | undefined {
  try {
    const { language, script = '' } = new Intl.Locale(tag).maximize();
    return `${language}-${script}`;
  } catch {
    return undefined;
  }
}

/** Picks by a language tag or an `Accept-Language` header: the exact tag, else the same language, else English. */
export function chooseLocale(wanted: string | undefined, locales: readonly Locale[]): Locale {
  const english = locales.find(({ tag }) => tag === ENGLISH.tag) ?? ENGLISH;
  if (!wanted || locales.length === 0) return english;
  const offered = [...locales, english].sort((one, other) => one.tag.length - other.tag.length);
  for (const tag of wantedTags(wanted)) {
    const family = languageAndScript(tag);
    const locale =
      offered.find((one) => one.tag.toLowerCase() === tag) ??
      offered.find((one) => family !== undefined && languageAndScript(one.tag) === family);
    if (locale) return locale;
  }
  return english;
}
