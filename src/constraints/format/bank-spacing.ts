/** Banks print their codes in groups, and a copied one often has no-break spaces. */
export function withoutSpaces(text: string): string {
  return text.replace(/[ \u00a0\u202f]/g, '');
}
