import { createCache } from '../../core/cache';
import type { Fault } from '../../core/problem';
import type { ValidatorOptions } from '../../core/settings';
import { backtracksExponentially } from '../pattern-safety';

/** Schemas repeat their patterns, and a rule that a check returns is verified for every value. */
const verdicts = /* @__PURE__ */ createCache<boolean>();

function isSafe(source: string, flags: string): boolean {
  return verdicts(`${flags}/${source}`, () => !backtracksExponentially(source, flags));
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
  if (settings.allowUnsafePatterns || isSafe(source, flags)) return undefined;
  return {
    cause: `The pattern /${source}/${flags} can backtrack exponentially, so a short value could stall the server.`,
    mend: 'Let each repeated group match a text in one way only, as in \\w+( \\w+)* for (\\w+ ?)*, or set `allowUnsafePatterns`.',
  };
}
