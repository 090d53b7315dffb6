// Finds out whether a media container has a video track. Files come as text, one character for each byte.

/** `unknown` if the list of tracks is not within the bytes that were read. */
export type Tracks = 'sound only' | 'other' | 'unknown';

/** A Matroska element or an MP4 box. Its body may be cut off where the bytes end. */
interface Part {
  readonly body: string;
  readonly isWhole: boolean;
}

type HeaderReader = (bytes: string, at: number) => { id: string; bodyStart: number; end: number };

function bigEndian(bytes: string, initial = 0): number {
  return [...bytes].reduce((number, byte) => number * 256 + byte.charCodeAt(0), initial);
}

/** In Matroska, the leading zero bits of an ID or a size say how many more bytes it has. */
function widthAt(bytes: string, at: number): number {
  return Math.clz32(bytes.charCodeAt(at)) - 23;
}

const elementHeader: HeaderReader = (bytes, at) => {
  const sizeStart = at + widthAt(bytes, at);
  const width = widthAt(bytes, sizeStart);
  const bodyStart = sizeStart + width;
  const size = bigEndian(bytes.slice(sizeStart + 1, bodyStart), bytes.charCodeAt(sizeStart) & (0xff >> width));
  // A live recorder cannot know the size beforehand, and sets all the bits of the size field.
  const isOpenEnded = size >= 2 ** (7 * width) - 1;
  return { id: bytes.slice(at, sizeStart), bodyStart, end: isOpenEnded ? Infinity : bodyStart + size };
};

const boxHeader: HeaderReader = (bytes, at) => {
  const size = bigEndian(bytes.slice(at, at + 4));
  const id = bytes.slice(at + 4, at + 8);
  if (size === 1) return { id, bodyStart: at + 16, end: at + bigEndian(bytes.slice(at + 8, at + 16)) };
  return { id, bodyStart: at + 8, end: size === 0 ? Infinity : at + size };
};

/** The parts that a path of IDs leads to. */
function partsAt(bytes: string, [wanted, ...below]: readonly string[], readHeader: HeaderReader): Part[] {
  const parts: Part[] = [];
  for (let at = 0; at < bytes.length;) {
    const { id, bodyStart, end } = readHeader(bytes, at);
    if (end < bodyStart) break;
    if (id === wanted) parts.push({ body: bytes.slice(bodyStart, end), isWhole: end <= bytes.length });
    at = end;
  }
  return below.length === 0 ? parts : parts.flatMap(({ body }) => partsAt(body, below, readHeader));
}

function judgeTracks(list: Part | undefined, hasSound: boolean, hasPictures: boolean): Tracks {
  if (hasPictures) return 'other';
  if (!list?.isWhole) return 'unknown';
  return hasSound ? 'sound only' : 'other';
}

// RFC 9559, section 5.1.
const SEGMENT = '\x18\x53\x80\x67';
const TRACKS = '\x16\x54\xae\x6b';
const TRACK_ENTRY = '\xae';
const TRACK_TYPE = '\x83';
const VIDEO_TRACK = 1;
const AUDIO_TRACK = 2;

export function matroskaTracks(bytes: string): Tracks {
  const [list] = partsAt(bytes, [SEGMENT, TRACKS], elementHeader);
  const types = partsAt(list?.body ?? '', [TRACK_ENTRY, TRACK_TYPE], elementHeader).map(({ body }) => bigEndian(body));
  return judgeTracks(list, types.includes(AUDIO_TRACK), types.includes(VIDEO_TRACK));
}

export function mp4Tracks(bytes: string): Tracks {
  const [list] = partsAt(bytes, ['moov'], boxHeader);
  const handlers = partsAt(list?.body ?? '', ['trak', 'mdia', 'hdlr'], boxHeader).map(({ body }) => body.slice(8, 12));
  return judgeTracks(list, handlers.includes('soun'), handlers.includes('vide'));
}
