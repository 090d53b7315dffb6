import { inFile, locatorOf, fileError } from './source-location';

const XML_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;
const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

function encodingOf(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'UTF-32';
  // Every format starts with an ASCII character, half of which is a zero byte in UTF-16.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'UTF-16LE';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'UTF-16BE';
  const declared = XML_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  // The declaration was just read one byte per character, so a claim of UTF-16 in it is false.
  return declared === undefined || /^utf-?16/i.test(declared) ? 'UTF-8' : declared;
}

function normaliseText(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

function decodeBytes(bytes: Uint8Array, file: string | undefined): string {
  const encoding = encodingOf(bytes);
  let decoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw fileError(inFile(file), { cause: `The encoding ${encoding} is not supported.`, mend: SAVE_AS_UTF8 });
  }
  try {
    // Without `stream`, some versions of Node decode windows-1252 as ISO 8859-1, and lose the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const lossy = normaliseText(new TextDecoder(encoding).decode(bytes));
    const source = locatorOf(lossy, file)(lossy.indexOf('\uFFFD'));
    throw fileError(source, { cause: `The text is not valid ${encoding}.`, mend: SAVE_AS_UTF8 });
  }
}

/** A file's text, without a byte-order mark and with line feeds. Throws a `DeclarationError` rather than guess. */
export function decodeText(content: string | Uint8Array, file?: string): string {
  return normaliseText(typeof content === 'string' ? content : decodeBytes(content, file));
}
