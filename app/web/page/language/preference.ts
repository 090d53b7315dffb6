import { LANGUAGE_NAMES, type Tag } from './language';

const KEY = 'verdict-rentals-language';

/** The visitor's last choice, or else the first of the browser's languages that the page speaks. */
export function preferredLanguage(): Tag {
  const wanted = [storedChoice(), ...navigator.languages].map((tag) => tag?.split('-')[0] ?? '');
  return wanted.find((tag): tag is Tag => Object.hasOwn(LANGUAGE_NAMES, tag)) ?? 'en';
}

function storedChoice(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function rememberLanguage(tag: Tag): void {
  try {
    localStorage.setItem(KEY, tag);
  } catch {
    // Storage is blocked, so the choice lasts until the next reload.
  }
}
