import type { SourceLocation } from '../core/problem';

const FRAME = /^\s*at (?:.*? \()?(?:file:\/\/)?(.+):(\d+):\d+\)?$/;

/** Where the calling function was called. Formatting a stack is slow, so that waits until the location is read. */
export function callSite(): SourceLocation {
  const error = new Error();
  // Lines 0 to 2 of the stack are the message, this function and the calling function.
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
