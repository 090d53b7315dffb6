import { asCharacters } from './bytes';
import {
  COMPOUND_FILE,
  FILE_TYPES,
  hasExtension,
  PDF,
  SNIFFED_BYTES,
  TEXT,
  typesNamed,
  type FileType,
} from './file-types';
import { typesOfMarkup, typesOfTaggedText } from './markup';
import { matroskaTracks, mp4Tracks, type Tracks } from './tracks';

/* eslint-disable no-control-regex -- Signatures are bytes. */
const NEVER_IN_TEXT = /[\0-\x08\x0e-\x19\x1c-\x1f]/;
/** Viewers look for the header in the first 1024 bytes. A program or a tag before it makes the file something else. */
const LATE_PDF_HEADER = /^(?!MZ|\x7fELF|#!)[^<]{1,1024}?%PDF-\d\.\d.{0,1024}?\d\s\d{1,5}\sobj/s;
const COMPOUND_FILE_DIRECTORY = /R\0o\0o\0t\0 \0E\0n\0t\0r\0y\0/;

interface MediaContainer {
  readonly tracksOf: (bytes: string) => Tracks;
  /** The type of a file that holds sound alone, and the endings that say so where the tracks cannot be seen. */
  readonly audio: string;
  readonly audioExtensions: readonly string[];
}

const MEDIA_CONTAINERS: Readonly<Partial<Record<string, MediaContainer>>> = {
  'video/mp4': { tracksOf: mp4Tracks, audio: 'audio/mp4', audioExtensions: ['m4a', 'm4b', 'aac', 'amr', '3ga'] },
  'video/webm': { tracksOf: matroskaTracks, audio: 'audio/webm', audioExtensions: ['weba'] },
  'video/x-matroska': { tracksOf: matroskaTracks, audio: 'audio/x-matroska', audioExtensions: ['mka'] },
};

/** An audio-only file matches its container's type, since browsers call every .webm `video/webm`, but not `video/*`. */
function typesOfMedia(
  container: FileType,
  { tracksOf, audio, audioExtensions }: MediaContainer,
  bytes: string,
  name: string,
): FileType[] {
  const tracks = tracksOf(bytes);
  if (tracks === 'other' || (tracks === 'unknown' && !hasExtension(name, ...audioExtensions))) return [container];
  return [...typesNamed(audio), { mime: audio, aliases: [container.mime], extensions: container.extensions }];
}

/** What a ZIP or a compound file holds. One document may embed another, so the name settles a tie. */
function documentIn(container: FileType, bytes: string, name: string): FileType | undefined {
  const possible = FILE_TYPES.filter((type) => type.container === container.mime);
  const named = possible.find(({ extensions }) => hasExtension(name, ...extensions));
  const found = possible.filter(({ signature }) => signature?.test(bytes));
  if (found.length > 0) return found.find((type) => type === named) ?? found[0];
  if (container.mime !== COMPOUND_FILE) return undefined;
  // Office often writes the directory of streams last, beyond the bytes that are read.
  const sawDirectory = bytes.length < SNIFFED_BYTES && COMPOUND_FILE_DIRECTORY.test(bytes);
  return sawDirectory ? undefined : named;
}

/** Content that has no signature: markup, text, or a PDF whose header comes late. */
function typesWithoutSignature(bytes: string, name: string): FileType[] {
  const isUtf16 = /^(?:\xff\xfe|\xfe\xff)/.test(bytes);
  // Dropping the zero bytes of UTF-16 leaves its ASCII characters, which are enough to recognise tags.
  const text = isUtf16 ? bytes.slice(2).replaceAll('\0', '') : bytes.replace(/^\xef\xbb\xbf/, '');
  const markup = typesOfMarkup(text, name);
  if (markup) return markup;
  const isText = isUtf16 || !NEVER_IN_TEXT.test(text);
  // Text that only quotes a PDF stays text.
  if ((!isText || hasExtension(name, 'pdf')) && LATE_PDF_HEADER.test(bytes)) return typesNamed(PDF);
  if (!isText) return [];
  const byName = FILE_TYPES.filter(
    ({ container, extensions }) => container === TEXT && hasExtension(name, ...extensions),
  );
  return [...typesOfTaggedText(text, name), ...byName, ...typesNamed(TEXT)];
}

/** The types that the content passes for, the most exact first. None if it is unknown. */
export function typesOfContent(head: Uint8Array, name: string): FileType[] {
  const bytes = asCharacters(head.subarray(0, SNIFFED_BYTES));
  const type = FILE_TYPES.find(({ signature, container }) => !container && signature?.test(bytes));
  if (!type) return typesWithoutSignature(bytes, name);
  const media = MEDIA_CONTAINERS[type.mime];
  if (media) return typesOfMedia(type, media, bytes, name);
  const document = documentIn(type, bytes, name);
  return document ? [document, type] : [type];
}
