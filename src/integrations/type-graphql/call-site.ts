import type { SourceLocation } from '../../core/problem';

const FRAME = /^\s*at (?:.*? \()?(?:file:\/\/)?(.+):(\d+):\d+\)?$/;

/** Where the calling function was called. The stack is formatted, which is what costs, only if somebody asks. */
export function callSite(): SourceLocation {
  const error = new Error();
  // The lines before it are the message, this function and the calling one.
  const frame = (): string[] => FRAME.exec(error.stack?.split('\n')[3] ?? '') ?? [];
  return {
    get file(): string | undefined {
      return frame()[1];
    },
    get line(): number | undefined {
      return Number(frame()[2]) || undefined;
    },
  };
}
