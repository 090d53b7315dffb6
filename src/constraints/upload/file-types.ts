export interface FileType {
  readonly mime: string;
  readonly extensions: readonly string[];
  /** Tested against the first bytes, one character for each. */
  readonly signature?: RegExp;
  /** The format that it is stored in, and that it passes for as well. */
  readonly within?: string;
  /** A browser runs the scripts in it, so a wildcard does not cover it. */
  readonly active?: boolean;
}

export const SNIFFED_BYTES = 65_536;
export const UNKNOWN_TYPE = 'application/octet-stream';

const TEXT = 'text/plain';
const ZIP = 'application/zip';

/* eslint-disable no-control-regex -- Signatures are bytes. */

/** The first match wins. A type without a signature is told from its `within` by the file's extension. */
export const FILE_TYPES: readonly FileType[] = [
  { mime: 'image/png', extensions: ['png'], signature: /^\x89PNG\r\n\x1a\n/ },
  { mime: 'image/jpeg', extensions: ['jpg', 'jpeg'], signature: /^\xff\xd8\xff/ },
  { mime: 'image/gif', extensions: ['gif'], signature: /^GIF8[79]a/ },
  { mime: 'image/webp', extensions: ['webp'], signature: /^RIFF.{4}WEBP/s },
  { mime: 'image/bmp', extensions: ['bmp'], signature: /^BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/s },
  { mime: 'image/tiff', extensions: ['tif', 'tiff'], signature: /^(?:II\*\0|MM\0\*)/ },
  { mime: 'image/x-icon', extensions: ['ico'], signature: /^\0\0\x01\0[^\0]\0/ },
  { mime: 'image/avif', extensions: ['avif'], signature: /^\0.{3}ftyp(?:mif1(?:.{4}){1,6})?avi[fs]/s },
  { mime: 'image/heic', extensions: ['heic', 'heif'], signature: /^\0.{3}ftyp(?:hei[cxms]|hev[cx]|m[is]f1)/s },
  { mime: 'audio/mp4', extensions: ['m4a', 'mp4'], signature: /^\0.{3}ftypM4[AB] /s },
  { mime: 'video/quicktime', extensions: ['mov'], signature: /^\0.{3}(?:ftypqt {2}|moov|wide)/s },
  { mime: 'video/mp4', extensions: ['mp4', 'm4v', 'm4a', 'mov'], signature: /^\0.{3}ftyp/s },
  { mime: 'video/webm', extensions: ['webm', 'mkv'], signature: /^\x1a\x45\xdf\xa3.{0,48}webm/s },
  { mime: 'video/x-matroska', extensions: ['mkv'], signature: /^\x1a\x45\xdf\xa3/ },
  { mime: 'video/x-msvideo', extensions: ['avi'], signature: /^RIFF.{4}AVI /s },
  { mime: 'audio/wav', extensions: ['wav'], signature: /^RIFF.{4}WAVE/s },
  { mime: 'audio/mpeg', extensions: ['mp3'], signature: /^(?:ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/ },
  { mime: 'audio/ogg', extensions: ['ogg', 'oga', 'opus'], signature: /^OggS\0/ },
  { mime: 'audio/flac', extensions: ['flac'], signature: /^fLaC[\0\x80]/ },
  { mime: 'font/woff', extensions: ['woff'], signature: /^wOFF/ },
  { mime: 'font/woff2', extensions: ['woff2'], signature: /^wOF2/ },
  { mime: 'application/pdf', extensions: ['pdf'], signature: /^%PDF-/ },
  { mime: 'application/rtf', extensions: ['rtf'], signature: /^\{\\rtf/ },
  { mime: 'application/gzip', extensions: ['gz', 'tgz'], signature: /^\x1f\x8b\x08/ },
  { mime: 'application/x-7z-compressed', extensions: ['7z'], signature: /^7z\xbc\xaf\x27\x1c/ },
  { mime: 'application/vnd.rar', extensions: ['rar'], signature: /^Rar!\x1a\x07/ },
  { mime: 'application/x-tar', extensions: ['tar'], signature: /^.{257}ustar[\0 ]/s },
  {
    mime: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
    extensions: ['docx'],
    signature: /PK\x03\x04.{26}word\//s,
    within: ZIP,
  },
  {
    mime: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    extensions: ['xlsx'],
    signature: /PK\x03\x04.{26}xl\//s,
    within: ZIP,
  },
  {
    mime: 'application/vnd.openxmlformats-officedocument.presentationml.presentation',
    extensions: ['pptx'],
    signature: /PK\x03\x04.{26}ppt\//s,
    within: ZIP,
  },
  { mime: ZIP, extensions: ['zip'], signature: /^PK(?:\x03\x04|\x05\x06)/ },
  {
    mime: 'image/svg+xml',
    extensions: ['svg'],
    signature: /^(?:\xef\xbb\xbf)?\s*(?:<[?!](?!doctype html).*?)?<svg[\s>]/is,
    active: true,
  },
  {
    mime: 'text/html',
    extensions: ['html', 'htm'],
    signature:
      /^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|!--|(?:html|head|body|script|iframe|div|h1|p|a|table|style)[\s>])/i,
    active: true,
  },
  { mime: 'application/xml', extensions: ['xml'], signature: /^(?:\xef\xbb\xbf)?\s*<\?xml\s/, active: true },
  // UTF-16 by its byte-order mark, or no byte that text never has.
  {
    mime: TEXT,
    extensions: ['txt', 'xml', 'html', 'htm'],
    signature: /^(?:\xff\xfe|\xfe\xff|[^\0-\x08\x0e-\x19\x1c-\x1f]*$)/,
  },
  { mime: 'text/csv', extensions: ['csv'], within: TEXT },
  { mime: 'text/markdown', extensions: ['md'], within: TEXT },
  { mime: 'application/json', extensions: ['json'], within: TEXT },
];

/** Bytes as text, one character for each. TextDecoder's "latin1" is windows-1252, which moves some of them. */
export function asCharacters(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 4096)
    text += String.fromCharCode(...bytes.subarray(start, start + 4096));
  return text;
}

export function hasExtension(name: string, extension: string): boolean {
  return name.toLowerCase().endsWith(`.${extension}`);
}

/** The types that the content passes for, or none if it is unknown. */
export function typesOfContent(head: Uint8Array, name: string): FileType[] {
  const start = asCharacters(head.subarray(0, SNIFFED_BYTES));
  const outer = FILE_TYPES.find(({ signature, within }) => !within && signature?.test(start));
  if (!outer) return [];
  const inner = FILE_TYPES.find(
    ({ signature, within, extensions }) =>
      within === outer.mime &&
      (signature?.test(start) ?? extensions.some((extension) => hasExtension(name, extension))),
  );
  return inner ? [inner, outer] : [outer];
}

export function coversType(pattern: string, { mime, active }: FileType): boolean {
  return pattern === mime || (!active && pattern.endsWith('/*') && mime.startsWith(pattern.slice(0, -1)));
}

/** Whether the content is what the name says, as far as the extension is a known one. */
export function suitsName(types: readonly FileType[], name: string): boolean {
  const claimed = FILE_TYPES.filter(({ extensions }) => extensions.some((extension) => hasExtension(name, extension)));
  return claimed.length === 0 || claimed.some((type) => types.includes(type));
}
