// The parameters of RFC 3492, section 5.
const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';
const BASE = 36;
const T_MAX = 26;
const SKEW = 38;
const DAMP = 700;
const INITIAL_BIAS = 72;
const FIRST_NON_ASCII = 0x80;
const LAST_CODE_POINT = 0x10ffff;

function adaptBias(delta: number, length: number, isFirst: boolean): number {
  let scaled = Math.floor(delta / (isFirst ? DAMP : 2));
  scaled += Math.floor(scaled / length);
  let bias = 0;
  for (; scaled > ((BASE - 1) * T_MAX) / 2; bias += BASE) scaled = Math.floor(scaled / (BASE - 1));
  return bias + Math.floor((BASE * scaled) / (scaled + SKEW));
}

/** Decodes the lower-case text after `xn--`, or gives undefined. `URL` only encodes, and browsers offer nothing else. */
export function decodePunycode(encoded: string): string | undefined {
  const delimiter = encoded.lastIndexOf('-');
  const characters = [...encoded.slice(0, Math.max(delimiter, 0))];
  let codePoint = FIRST_NON_ASCII;
  let bias = INITIAL_BIAS;
  let insertAt = 0;
  for (let position = delimiter + 1; position < encoded.length;) {
    const isFirst = position === delimiter + 1;
    let delta = 0;
    for (let weight = 1, step = BASE; ; step += BASE) {
      const digit = DIGITS.indexOf(encoded[position++] ?? '-');
      if (digit < 0) return undefined;
      delta += digit * weight;
      const threshold = Math.min(Math.max(step - bias, 1), T_MAX);
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    const length = characters.length + 1;
    bias = adaptBias(delta, length, isFirst);
    codePoint += Math.floor((insertAt + delta) / length);
    if (codePoint > LAST_CODE_POINT) return undefined;
    insertAt = (insertAt + delta) % length;
    characters.splice(insertAt++, 0, String.fromCodePoint(codePoint));
  }
  return characters.join('');
}
