import type { Locale } from 'graphql-verdict/engine';
import type { FormOptions } from 'graphql-verdict/form';
import { createContext, use } from 'react';
import type { Texts } from './en';
import { type Formats, formatsFor, TIME_ZONE } from './formats';

export const LANGUAGE_NAMES = { en: 'English', de: 'Deutsch', es: 'Español', fr: 'Français', zh: '中文' };
export type Tag = keyof typeof LANGUAGE_NAMES;

/** Each becomes a file of its own, with the page's texts and the messages of the rules. */
const LOADERS: Record<Tag, () => Promise<{ texts: Texts; locale?: Locale }>> = {
  en: () => import('./en.js'),
  de: () => import('./de.js'),
  es: () => import('./es.js'),
  fr: () => import('./fr.js'),
  zh: () => import('./zh.js'),
};

export interface Language {
  readonly tag: Tag;
  readonly texts: Texts;
  readonly format: Formats;
  /** Make a generated schema answer as the server does for this customer. */
  readonly formOptions: FormOptions;
}

export async function loadLanguage(tag: Tag): Promise<Language> {
  const { texts, locale } = await LOADERS[tag]();
  const formOptions = { locale: tag, locales: locale ? [locale] : [], timeZone: TIME_ZONE };
  return { tag, texts, format: formatsFor(texts.formats), formOptions };
}

export const LanguageContext = createContext<Language | undefined>(undefined);

export function useLanguage(): Language {
  const language = use(LanguageContext);
  if (!language) throw new Error('useLanguage needs a LanguageContext around it.');
  return language;
}
