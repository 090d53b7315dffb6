/** Long codes are printed in groups, and a copied one often has no-break or thin spaces. */
export function withoutSpaces(text: string): string {
  return text.replace(/[ \u00a0\u2009\u202f]/g, '');
}
