/** Bytes as text, one character for each. TextDecoder's "latin1" is windows-1252, which moves some of them. */
export function asCharacters(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 4096)
    text += String.fromCharCode(...bytes.subarray(start, start + 4096));
  return text;
}
