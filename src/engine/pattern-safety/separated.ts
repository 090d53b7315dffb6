import { lazyPattern } from '../../core/lazy-pattern';

const CLASS = String.raw`\[(?:\\.|[^\]\\])*\]`;
const SEPARATOR = String.raw`([-_,:;/@ ]|\\[-./])`;
const RUN = String.raw`(${CLASS}|\\[dw])(?:[+*]|\{\d+(?:,\d*)?\})`;
/** Escapes and classes are matched too, so that a parenthesis inside one opens no group. */
const token = /* @__PURE__ */ lazyPattern(
  String.raw`\((?:\?:)?(?:${SEPARATOR}${RUN}|${RUN}${SEPARATOR})\)|\\.|${CLASS}`,
  'gs',
);

/**
 * Takes out the groups like `(-[a-z]+)` and `(\w+\.)`: a separator, and a run of characters that cannot be the separator.
 * A text splits into repeats of such a group in one way only.
 * Throws for an invalid class.
 */
export function withoutSeparatedGroups(source: string, flags: string): string {
  // With the flag v, a class may hold classes and whole strings.
  if (flags.includes('v')) return source;
  return source.replace(token(), (found, before?: string, runAfter?: string, runBefore?: string, after?: string) => {
    const separator = (before ?? after)?.slice(-1);
    return separator && !new RegExp(runAfter ?? runBefore ?? '', flags).test(separator) ? '.' : found;
  });
}
