import { isDate } from './value-type';

export type Placeholders = (name: string) => unknown;
export type Template = (placeholders: Placeholders) => string;

const PLACEHOLDER = /\{\s*(\w+)\s*(?:,\s*plural\s*,((?:\s*=?\w+\s*\{[^{}]*\})+)\s*)?\}/g;
const PLURAL_FORM = /(=?\w+)\s*\{([^{}]*)\}/g;
const REMEMBERED_COUNTS = 64;

export function showValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(showValue).join(', ');
  if (isDate(value)) return value.toISOString();
  return typeof value === 'object' ? JSON.stringify(toJson(value)) : String(value as string);
}

/** Makes data fit for a response: JSON has no bigint and no Date. */
export function toJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(toJson);
  if (isDate(value)) return value.toISOString();
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, toJson(entry)]));
}

function pluralForms(text: string, language: string): (count: unknown) => string {
  const forms = new Map([...text.matchAll(PLURAL_FORM)].map(([, key, form]) => [key, form]));
  // Intl.PluralRules takes longer than a whole validation, and a rule's bound seldom changes.
  const remembered = new Map<unknown, string>();
  return (count) => {
    let form = remembered.get(count);
    if (form === undefined) {
      const shown = showValue(count);
      const category = typeof count === 'number' ? new Intl.PluralRules(language).select(count) : 'other';
      form = (forms.get(`=${shown}`) ?? forms.get(category) ?? forms.get('other') ?? '#').split('#').join(shown);
      if (remembered.size < REMEMBERED_COUNTS) remembered.set(count, form);
    }
    return form;
  };
}

/**
 * Compiles `{min}` and `{min, plural, one {# item} other {# items}}`. What fills a placeholder is never read again,
 * so a client's text cannot act as a template. A placeholder without a value stays as it is written.
 */
export function compileTemplate(text: string, language: string): Template {
  const parts: { before: string; name: string; written: string; show: (value: unknown) => string }[] = [];
  let end = 0;
  for (const { 0: written, 1: name = '', 2: forms, index } of text.matchAll(PLACEHOLDER)) {
    parts.push({
      before: text.slice(end, index),
      name,
      written,
      show: forms ? pluralForms(forms, language) : showValue,
    });
    end = index + written.length;
  }
  const tail = text.slice(end);
  return (placeholders) => {
    let message = '';
    for (const { before, name, written, show } of parts) {
      const value = placeholders(name);
      message += before + (value === undefined ? written : show(value));
    }
    return message + tail;
  };
}

export function placeholdersOf(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}
