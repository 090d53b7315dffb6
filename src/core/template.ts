import { isObject, isPlainObject, isRecord } from './value-type';

export type Placeholders = (name: string) => unknown;
export type Template = (placeholders: Placeholders) => string;

const PLACEHOLDER = /\{\s*(\w+)\s*(?:,\s*plural\s*,((?:\s*=?\w+\s*\{[^{}]*\})+)\s*)?\}/g;
const PLURAL_FORM = /(=?\w+)\s*\{([^{}]*)\}/g;
const REMEMBERED_COUNTS = 64;

/** A value that messages show by its `text`, while a violation's `params` get its `toJSON`. */
export interface Showable {
  readonly text: string;
  readonly isNumeral: boolean;
}

function isShowable(value: unknown): value is Showable {
  return isRecord(value) && typeof value.isNumeral === 'boolean' && !isPlainObject(value);
}

/** Formats a value for a message. Numbers get the locale's decimal sign, but no grouping, since they may be years. */
export function showValue(value: unknown, decimalSign = '.'): string {
  if (Array.isArray(value)) {
    const shown = value.map((one) => showValue(one, decimalSign));
    return shown.join(decimalSign === ',' && shown.some((one) => /\d,\d/.test(one)) ? '; ' : ', ');
  }
  if (typeof value === 'number') return String(value).replace('.', decimalSign);
  if (isShowable(value)) return value.isNumeral ? value.text.replace('.', decimalSign) : value.text;
  const json = toJson(value);
  return typeof json === 'object' ? JSON.stringify(json) : String(json as string);
}

/** Makes data fit for a response: JSON has no bigint and no Date. */
export function toJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(toJson);
  const { toJSON } = value as { toJSON?: unknown };
  const own: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (own !== value) return toJson(own);
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, toJson(entry)]));
}

function decimalSignOf(language: string): string {
  // The first use of Intl takes milliseconds, which a server that speaks only English is spared.
  if (language === 'en') return '.';
  return new Intl.NumberFormat(language, { numberingSystem: 'latn' }).format(1.5).charAt(1);
}

function pluralForms(text: string, language: string, decimalSign: string): (count: unknown) => string {
  const forms = new Map([...text.matchAll(PLURAL_FORM)].map(([, key, form]) => [key, form]));
  // Intl.PluralRules takes longer than a whole validation, and a rule's bound seldom changes.
  const remembered = new Map<unknown, string>();
  return (count) => {
    let form = remembered.get(count);
    if (form === undefined) {
      const shown = showValue(count, decimalSign);
      const category = typeof count === 'number' ? new Intl.PluralRules(language).select(count) : 'other';
      form = (forms.get(`=${showValue(count)}`) ?? forms.get(category) ?? forms.get('other') ?? '#')
        .split('#')
        .join(shown);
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
  const decimalSign = decimalSignOf(language);
  let end = 0;
  for (const { 0: written, 1: name = '', 2: forms, index } of text.matchAll(PLACEHOLDER)) {
    parts.push({
      before: text.slice(end, index),
      name,
      written,
      show: forms ? pluralForms(forms, language, decimalSign) : (value): string => showValue(value, decimalSign),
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
