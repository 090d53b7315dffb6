const tables: Partial<Record<Intl.DisplayNamesType, Intl.DisplayNames>> = {};

/** Whether the runtime's CLDR data names a well-formed code. */
export function hasDisplayName(type: 'currency' | 'language', code: string): boolean {
  tables[type] ??= new Intl.DisplayNames('en', { type, fallback: 'none' });
  return tables[type].of(code) !== undefined;
}
