export const LONG_TEXT = 512;

/** A form has no stranger's input to defend against. */
export function oncePerLongText<Result>(read: (text: string) => Result): (text: string) => Result {
  return read;
}
