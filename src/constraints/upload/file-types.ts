// The table is our own because no library fits. file-type is published only as an ES module, which neither Node 20's
// `require` nor jest can be relied on to load. magic-bytes.js loads, but compares bytes at fixed offsets only: it
// cannot tell a Word file from any other ZIP, or a voice recording from a film.

export interface FileType {
  readonly mime: string;
  /** Other MIME types that a rule may use for this type. A wildcard matches only `mime`. */
  readonly aliases?: readonly string[];
  /** The endings under which programs save such content. */
  readonly extensions: readonly string[];
  /** Tested against the first bytes, one character for each. A type without one is found in `recognise.ts`. */
  readonly signature?: RegExp;
  /** The MIME type of the container format, such as ZIP. The file passes as that type too. */
  readonly container?: string;
  /** A browser may run scripts in it, so a wildcard does not cover it. */
  readonly scriptable?: boolean;
}

export const SNIFFED_BYTES = 65_536;

export const UNKNOWN_TYPE = 'application/octet-stream';
export const COMPOUND_FILE = 'application/x-ole-storage';
export const HTML = 'text/html';
export const PDF = 'application/pdf';
export const SVG = 'image/svg+xml';
export const TEXT = 'text/plain';
export const XML = 'application/xml';
export const ZIP = 'application/zip';

/* eslint-disable no-control-regex -- Signatures are bytes. */

/**
 * The first signature that matches wins. The alias `UNKNOWN_TYPE` lets a rule that accepts unknown content take a type.
 */
// prettier-ignore
export const FILE_TYPES: readonly FileType[] = [
  { mime: 'image/png', extensions: ['png'], signature: /^\x89PNG\r\n\x1a\n/ },
  { mime: 'image/jpeg', extensions: ['jpg', 'jpeg'], signature: /^\xff\xd8\xff/ },
  { mime: 'image/gif', extensions: ['gif'], signature: /^GIF8[79]a/ },
  { mime: 'image/webp', extensions: ['webp'], signature: /^RIFF.{4}WEBP/s },
  { mime: 'image/bmp', extensions: ['bmp'], signature: /^BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/s },
  { mime: 'image/tiff', extensions: ['tif', 'tiff'], signature: /^(?:II\*\0|MM\0\*)/ },
  { mime: 'image/x-icon', aliases: ['image/vnd.microsoft.icon'], extensions: ['ico'], signature: /^\0\0\x01\0[^\0]\0/ },
  { mime: 'image/avif', extensions: ['avif'], signature: /^\0.{3}ftyp(?:mif1(?:.{4}){1,6})?avi[fs]/s },
  { mime: 'image/heic', aliases: ['image/heif'], extensions: ['heic', 'heif'], signature: /^\0.{3}ftyp(?:hei[cxms]|hev[cx]|m[is]f1)/s },

  { mime: 'audio/mp4', aliases: ['audio/x-m4a'], extensions: ['m4a', 'mp4', 'aac', 'amr'], signature: /^\0.{3}ftypM4[AB] /s },
  { mime: 'video/quicktime', extensions: ['mov'], signature: /^\0.{3}(?:ftypqt {2}|moov|wide)/s },
  { mime: 'video/mp4', extensions: ['mp4', 'm4v', 'm4a', 'mov'], signature: /^\0.{3}ftyp/s },
  { mime: 'video/webm', extensions: ['webm', 'mkv'], signature: /^\x1a\x45\xdf\xa3.{0,48}webm/s },
  { mime: 'audio/webm', extensions: ['webm', 'weba', 'mka'] },
  { mime: 'video/x-matroska', extensions: ['mkv', 'webm'], signature: /^\x1a\x45\xdf\xa3/ },
  { mime: 'audio/x-matroska', extensions: ['mka', 'mkv'] },
  { mime: 'video/x-msvideo', extensions: ['avi'], signature: /^RIFF.{4}AVI /s },
  { mime: 'video/ogg', extensions: ['ogv', 'ogg'], signature: /^OggS\0.{0,512}\x80theora/s },
  { mime: 'audio/ogg', aliases: ['audio/opus'], extensions: ['ogg', 'oga', 'opus', 'ogv'], signature: /^OggS\0/ },
  { mime: 'audio/wav', aliases: ['audio/x-wav', 'audio/wave', 'audio/vnd.wave'], extensions: ['wav'], signature: /^(?:RIFF|RF64).{4}WAVE/s },
  { mime: 'audio/mpeg', extensions: ['mp3', 'aac'], signature: /^(?:ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/ },
  { mime: 'audio/flac', aliases: ['audio/x-flac'], extensions: ['flac'], signature: /^fLaC[\0\x80]/ },
  { mime: 'audio/aac', aliases: [UNKNOWN_TYPE], extensions: ['aac'], signature: /^\xff[\xf0\xf1\xf8\xf9]/ },
  { mime: 'audio/amr', aliases: [UNKNOWN_TYPE], extensions: ['amr'], signature: /^#!AMR(?:-WB)?\n/ },
  { mime: 'audio/aiff', aliases: ['audio/x-aiff', UNKNOWN_TYPE], extensions: ['aif', 'aiff'], signature: /^FORM.{4}AIF[FC]/s },
  { mime: 'audio/x-caf', aliases: [UNKNOWN_TYPE], extensions: ['caf'], signature: /^caff\0\x01/ },

  { mime: 'font/woff', extensions: ['woff'], signature: /^wOFF/ },
  { mime: 'font/woff2', extensions: ['woff2'], signature: /^wOF2/ },
  { mime: PDF, extensions: ['pdf'], signature: /^(?:\xef\xbb\xbf)?[\0\t\n\f\r ]{0,1024}%PDF-/ },
  { mime: 'application/rtf', aliases: ['text/rtf'], extensions: ['rtf', 'doc'], signature: /^\{\\rtf/ },
  { mime: 'application/gzip', aliases: ['application/x-gzip'], extensions: ['gz', 'tgz'], signature: /^\x1f\x8b\x08/ },
  { mime: 'application/x-7z-compressed', extensions: ['7z'], signature: /^7z\xbc\xaf\x27\x1c/ },
  { mime: 'application/vnd.rar', extensions: ['rar'], signature: /^Rar!\x1a\x07/ },
  { mime: 'application/x-tar', extensions: ['tar'], signature: /^.{257}ustar[\0 ]/s },

  { mime: ZIP, aliases: ['application/x-zip-compressed'], extensions: ['zip'], signature: /^PK(?:\x03\x04|\x05\x06)/ },
  { mime: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document', extensions: ['docx', 'doc'], signature: /PK\x03\x04.{26}word\//s, container: ZIP },
  { mime: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', extensions: ['xlsx', 'xls'], signature: /PK\x03\x04.{26}xl\//s, container: ZIP },
  { mime: 'application/vnd.openxmlformats-officedocument.presentationml.presentation', extensions: ['pptx', 'ppt'], signature: /PK\x03\x04.{26}ppt\//s, container: ZIP },

  // The signatures of old Office files are the names of their main streams, in UTF-16 and padded with zeros.
  { mime: COMPOUND_FILE, aliases: [UNKNOWN_TYPE], extensions: [], signature: /^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/ },
  { mime: 'application/msword', extensions: ['doc'], signature: /W\0o\0r\0d\0D\0o\0c\0u\0m\0e\0n\0t\0{3}/, container: COMPOUND_FILE },
  { mime: 'application/vnd.ms-excel', extensions: ['xls'], signature: /(?:W\0o\0r\0k\0b|B)\0o\0o\0k\0{41}/i, container: COMPOUND_FILE },
  { mime: 'application/vnd.ms-powerpoint', extensions: ['ppt'], signature: /P\0o\0w\0e\0r\0P\0o\0i\0n\0t\0 \0D\0o\0c\0u\0m\0e\0n\0t\0{3}/, container: COMPOUND_FILE },

  // Many programs export a table or a report as HTML, XML or text, and name it so that Excel or Word opens it.
  { mime: SVG, extensions: ['svg'], scriptable: true },
  { mime: HTML, extensions: ['html', 'htm', 'xls', 'doc'], scriptable: true },
  { mime: XML, aliases: ['text/xml'], extensions: ['xml', 'xls', 'doc'], scriptable: true },
  { mime: TEXT, extensions: ['txt', 'xml', 'html', 'htm', 'xls', 'doc'] },
  { mime: 'text/csv', extensions: ['csv'], container: TEXT },
  { mime: 'text/markdown', extensions: ['md', 'markdown'], container: TEXT },
  { mime: 'application/json', extensions: ['json'], container: TEXT },
];

export function typesNamed(...mimes: string[]): FileType[] {
  return mimes.flatMap((name) => FILE_TYPES.filter(({ mime }) => mime === name));
}

export function hasExtension(name: string, ...extensions: readonly string[]): boolean {
  const lowerCase = name.toLowerCase();
  return extensions.some((extension) => lowerCase.endsWith(`.${extension}`));
}

export function coversType(pattern: string, { mime, aliases, scriptable }: FileType): boolean {
  if (pattern === mime || aliases?.includes(pattern)) return true;
  return !scriptable && pattern.endsWith('/*') && mime.startsWith(pattern.slice(0, -1));
}

/** Whether the content is what the name says, as far as the extension is a known one. */
export function suitsName(types: readonly FileType[], name: string): boolean {
  const isSavedSo = ({ extensions }: FileType): boolean => hasExtension(name, ...extensions);
  return types.some(isSavedSo) || !FILE_TYPES.some(isSavedSo);
}
