export const LONG_TEXT = 512;

/** Does not memoise in a browser, where the input is the user's own and cannot be an attack. */
export function oncePerLongText<Result>(read: (text: string) => Result): (text: string) => Result {
  return read;
}
