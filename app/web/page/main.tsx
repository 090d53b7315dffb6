import { createRoot } from 'react-dom/client';
import { App } from './app';
import { type Language, LanguageContext, loadLanguage } from './language/language';
import { preferredLanguage } from './language/preference';

const root = createRoot(document.getElementById('root') as HTMLElement);

function show(language: Language): void {
  // Requests take their Accept-Language from here.
  document.documentElement.lang = language.tag;
  document.title = `${language.texts.title} · Verdict Rentals`;
  root.render(
    <LanguageContext value={language}>
      <App onLanguageChange={show} />
    </LanguageContext>,
  );
}

loadLanguage(preferredLanguage()).then(show, () => root.render('The page could not be loaded. Reload it.'));
