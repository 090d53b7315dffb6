import { isPromiseLike, isRecord } from '../../core/value-type';

/** What graphql-upload resolves to. Each stream starts at the first byte, so the resolver still gets them all. */
interface StreamedUpload {
  readonly filename: string;
  readonly createReadStream: (options: { highWaterMark: number }) => AsyncIterable<Uint8Array> & { destroy(): void };
}

export interface Upload {
  readonly name: string;
  /** The first bytes. */
  readonly head: Uint8Array;
  /** The size in bytes. Exact up to `countTo`; for a larger file, at least that. */
  readonly size: number;
}

export interface ReadLimits {
  /** How many bytes to keep. */
  readonly keep: number;
  /** How many bytes to count, where the size is not known beforehand. */
  readonly countTo: number;
  readonly signal: AbortSignal;
}

const CHUNK_SIZE = 65_536;

async function consume(
  chunks: AsyncIterable<Uint8Array>,
  { keep, countTo, signal }: ReadLimits,
): Promise<Omit<Upload, 'name'>> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if (size < keep) kept.push(chunk.subarray(0, keep - size));
    size += chunk.length;
    if (signal.aborted || (size >= keep && size >= countTo)) break;
  }
  signal.throwIfAborted();
  const head = new Uint8Array(Math.min(size, keep));
  let offset = 0;
  for (const chunk of kept) {
    head.set(chunk, offset);
    offset += chunk.length;
  }
  return { head, size };
}

async function readStreamed(upload: StreamedUpload, limits: ReadLimits): Promise<Upload> {
  limits.signal.throwIfAborted();
  const stream = upload.createReadStream({ highWaterMark: CHUNK_SIZE });
  const stop = (): void => stream.destroy();
  limits.signal.addEventListener('abort', stop);
  try {
    return { name: upload.filename ?? '', ...(await consume(stream, limits)) };
  } finally {
    limits.signal.removeEventListener('abort', stop);
  }
}

/** Yoga's File has no `slice`, and Safari's streams are not iterable. */
async function* chunksOf(file: Blob): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

/** Reads a graphql-upload promise, its `Upload` or its result, or a WHATWG File. Undefined for anything else. */
export async function readUpload(value: unknown, limits: ReadLimits): Promise<Upload | undefined> {
  const upload: unknown = await (isRecord(value) && isPromiseLike(value.promise) ? value.promise : value);
  if (!isRecord(upload)) return undefined;
  if (typeof upload.createReadStream === 'function') return readStreamed(upload as unknown as StreamedUpload, limits);
  if (typeof upload.stream !== 'function' || typeof upload.size !== 'number') return undefined;
  const { name = '', size } = upload as unknown as File;
  if (size === 0) return { name, size, head: new Uint8Array() };
  const { head } = await consume(chunksOf(upload as unknown as File), { ...limits, countTo: 0 });
  return { name, size, head };
}
