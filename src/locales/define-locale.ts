import type { Locale } from '../core/settings';

/** Templates by constraint and code. Constraints that say the same share an entry: `'file image'`. */
type Tables = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** Keys each message by its constraint, because a bare code would also reword a user's constraint that has that code. */
export function defineLocale(tag: string, tables: Tables): Locale {
  const entries = Object.entries(tables).flatMap(([names, table]) =>
    names.split(' ').flatMap((name) => Object.entries(table).map(([code, text]) => [`${name}.${code}`, text] as const)),
  );
  return { tag, messages: Object.fromEntries(entries) };
}
