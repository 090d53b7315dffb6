/** Up to this length, `includes` is linear. With a longer text to find, which a client can send, it is not. */
const SHORT = 64;

/** Knuth, Morris and Pratt: `borders` holds, for each prefix of `part`, the longest shorter one that ends it. */
export function includesText(text: string, part: string): boolean {
  if (part.length <= SHORT || part.length >= text.length) return text.includes(part);
  const borders = new Int32Array(part.length);
  const extend = (matched: number, next: string | undefined): number => {
    while (matched > 0 && part[matched] !== next) matched = borders[matched - 1] as number;
    return part[matched] === next ? matched + 1 : 0;
  };
  for (let index = 1; index < part.length; index++) borders[index] = extend(borders[index - 1] as number, part[index]);
  let matched = 0;
  for (let index = 0; index < text.length && matched < part.length; index++) matched = extend(matched, text[index]);
  return matched === part.length;
}
