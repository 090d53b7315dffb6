// Not the package image-size, which ignores the rotation of an AVIF picture and misreads a BMP with the core header.
import { asCharacters } from './bytes';
import { SNIFFED_BYTES } from './file-types';

export type Dimensions = readonly [width: number, height: number];

type Reader = (view: DataView, head: Uint8Array) => Dimensions | undefined;

const ORIENTATION_TAG = 0x0112;
const WIDTH_TAG = 0x0100;
const HEIGHT_TAG = 0x0101;
const TIFF_SHORT = 3;

function textAt(head: Uint8Array, start: number, length: number): string {
  return asCharacters(head.subarray(start, start + length));
}

/** Reads a number from the first directory of the TIFF structure at `start`, which is also how Exif is stored. */
function tiffTag(view: DataView, start: number, tag: number): number | undefined {
  const little = view.getUint8(start) === 0x49;
  const directory = start + view.getUint32(start + 4, little);
  if (directory + 2 > view.byteLength) return undefined;
  const end = Math.min(directory + 2 + 12 * view.getUint16(directory, little), view.byteLength - 11);
  for (let entry = directory + 2; entry < end; entry += 12) {
    if (view.getUint16(entry, little) !== tag) continue;
    return view.getUint16(entry + 2, little) === TIFF_SHORT
      ? view.getUint16(entry + 8, little)
      : view.getUint32(entry + 8, little);
  }
  return undefined;
}

/** The Exif orientations 5 to 8 lay the picture on its side. */
function isSideways(view: DataView, tiffStart: number): boolean {
  return (tiffTag(view, tiffStart, ORIENTATION_TAG) ?? 1) >= 5;
}

function upright(width: number, height: number, sideways: boolean): Dimensions {
  return sideways ? [height, width] : [width, height];
}

const jpeg: Reader = (view, head) => {
  let sideways: boolean | undefined;
  for (let at = 2; view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    const startsFrame = marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (startsFrame) return upright(view.getUint16(at + 7), view.getUint16(at + 5), sideways ?? false);
    if (marker === 0xe1 && textAt(head, at + 4, 6) === 'Exif\0\0') sideways ??= isSideways(view, at + 10);
    // Any marker may be preceded by fill bytes.
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
};

const webp: Reader = (view, head) => {
  const chunk = textAt(head, 12, 4);
  if (chunk === 'VP8 ') return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
  if (chunk === 'VP8X') return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
  const bits = view.getUint32(21, true);
  return chunk === 'VP8L' ? [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1] : undefined;
};

const BMP_CORE_HEADER = 12;

const bmp: Reader = (view) =>
  view.getUint8(14) === BMP_CORE_HEADER
    ? [view.getUint16(18, true), view.getUint16(20, true)]
    : [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];

const tiff: Reader = (view) =>
  upright(tiffTag(view, 0, WIDTH_TAG) ?? 0, tiffTag(view, 0, HEIGHT_TAG) ?? 0, isSideways(view, 0));

/** Tiles and thumbnails have `ispe` boxes too; the whole picture has the largest. */
const heif: Reader = (view, head) => {
  const start = textAt(head, 0, SNIFFED_BYTES);
  let [width, height] = [0, 0];
  for (let at = start.indexOf('\x14ispe'); at >= 0; at = start.indexOf('\x14ispe', at + 1)) {
    const [across, down] = [view.getUint32(at + 9), view.getUint32(at + 13)];
    if (across * down > width * height) [width, height] = [across, down];
  }
  const rotation = start.indexOf('\0\0\0\tirot');
  return upright(width, height, rotation >= 0 && view.getUint8(rotation + 8) % 2 === 1);
};

const READERS: Readonly<Partial<Record<string, Reader>>> = {
  'image/png': (view, head) => (textAt(head, 12, 4) === 'IHDR' ? [view.getUint32(16), view.getUint32(20)] : undefined),
  'image/gif': (view) => [view.getUint16(6, true), view.getUint16(8, true)],
  'image/jpeg': jpeg,
  'image/webp': webp,
  'image/bmp': bmp,
  'image/tiff': tiff,
  'image/avif': heif,
  'image/heic': heif,
};

/** The size in pixels as a viewer shows it, or undefined if the header does not give one. */
export function dimensionsOf(head: Uint8Array, mime: string): Dimensions | undefined {
  try {
    const dimensions = READERS[mime]?.(new DataView(head.buffer, head.byteOffset, head.length), head);
    return dimensions?.every((side) => side > 0) ? dimensions : undefined;
  } catch (error) {
    // Tested by name, since DataView throws the RangeError of its own realm when the header is cut short.
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}
