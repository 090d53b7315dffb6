import { createCache } from '../../core/cache';
import type { Fault } from '../../core/problem';
import type { ValidatorOptions } from '../../core/settings';
import { ownEntry } from '../../core/value-type';
import { backtracksExponentially } from '../pattern-safety';

/** Cached, because schemas repeat their patterns, and a rule that a check returns is verified for every value. */
const verdicts = /* @__PURE__ */ createCache<boolean>();

function isSafe(source: string, flags: string): boolean {
  return verdicts(`${flags}/${source}`, () => !backtracksExponentially(source, flags));
}

/** What other languages mean by these escapes. JavaScript reads each as the letter itself. */
const FOREIGN_ESCAPES: Readonly<Record<string, string>> = { A: '^', Z: '$', z: '$', h: '[ \\t]', R: '\\r?\\n' };
const BETWEEN_SLASHES = /^\/.+\/[imsuv]*$/s;
const WITHOUT_SLASHES = 'Write the pattern without the slashes, and its flags in `flags`.';

function misreadingFault(source: string, flags: string): Fault | undefined {
  if (BETWEEN_SLASHES.test(source) && /^\/\^|[^\\]\$\/[a-z]*$/.test(source))
    return {
      cause: `The slashes around ${source} count as part of the pattern, so it matches nothing.`,
      mend: WITHOUT_SLASHES,
    };
  const isUnicode = /[uv]/.test(flags);
  for (const [token, letter = '', braces] of source.matchAll(/\\(.)(\{[\w=^ -]+\})?|\[:\^?[a-z]{4,6}:\]/gs)) {
    if (token.startsWith('[') && !flags.includes('v'))
      return {
        cause: `JavaScript has no class ${token}, and reads it as single characters.`,
        mend: 'Write a range such as a-z, or \\p{L} with the flag u.',
      };
    const needsFlag = braces && (/[pP]/.test(letter) || (/[ux]/.test(letter) && /^\{[\da-f]+\}$/i.test(braces)));
    if (needsFlag && !isUnicode)
      return {
        cause: `Without the flag u, JavaScript reads ${token} as plain text.`,
        mend: letter === 'x' ? `Write \\u${braces}, and add the flag u.` : 'Add the flag u.',
      };
    const meant = ownEntry(FOREIGN_ESCAPES, letter);
    if (meant)
      return { cause: `JavaScript reads \\${letter} as the letter ${letter}.`, mend: `Write ${meant} instead.` };
  }
  return undefined;
}

/**
 * Warns of slashes around a pattern. `/api/` may be meant literally, so the pattern must have regex syntax or flags.
 */
export function patternDoubt(source: string): Fault | undefined {
  const isDoubtful = BETWEEN_SLASHES.test(source) && /[[\\+*|]|\/[imsuv]+$/.test(source);
  return isDoubtful
    ? {
        cause: `The slashes around ${source} count as part of the pattern.`,
        mend: `${WITHOUT_SLASHES} To match a slash, write \\/.`,
      }
    : undefined;
}

export function patternFault(source: string, flags: string, settings: ValidatorOptions): Fault | undefined {
  try {
    new RegExp(source, flags);
  } catch (error) {
    return {
      cause: `${(error as Error).message}.`,
      mend: 'Write a JavaScript pattern without slashes, and its flags in `flags`.',
    };
  }
  const misread = misreadingFault(source, flags);
  if (misread) return misread;
  if (settings.allowUnsafePatterns || isSafe(source, flags)) return undefined;
  return {
    cause: `The pattern /${source}/${flags} can backtrack exponentially, so a short value could stall the server.`,
    mend: 'Let each repeated group match a text in one way only, as in \\w+( \\w+)* for (\\w+ ?)*, or set `allowUnsafePatterns`.',
  };
}
