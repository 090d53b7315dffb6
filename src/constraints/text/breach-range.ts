// A client of the range API of Pwned Passwords, and of services that copy it.
import type { EngineTools } from '../../engine/run/run';

const PREFIX_LENGTH = 5;
/** A list of passwords must not make the server open a connection for each. */
const MOST_AT_ONCE = 8;
const RANGE_LINE = /^([\dA-F]{35}):(\d+)$/;

export interface RangeService {
  readonly endpoint: string;
  readonly timeout: number;
}

/** The breach count of each hash, keyed by the part after the prefix. */
type Range = ReadonlyMap<string, number>;

interface Downloads {
  readonly ranges: Map<string, { readonly range: Promise<Range>; readonly signal: AbortSignal }>;
  /** The last download of each queue. */
  readonly queues: Promise<unknown>[];
}

const createDownloads = (): Downloads => ({ ranges: new Map(), queues: [] });

function parseRange(text: string): Range {
  const counts = new Map<string, number>();
  // An empty response fails as one malformed line. Like a proxy's error page, it must not read as "never seen".
  for (const line of text.trim().toUpperCase().split(/\s+/)) {
    const [, suffix, times] = RANGE_LINE.exec(line) ?? [];
    if (suffix === undefined) throw new Error('The service did not answer with a range of hashes.');
    counts.set(suffix, (counts.get(suffix) ?? 0) + Number(times));
  }
  return counts;
}

async function fetchRange(url: string, timeout: number, signal: AbortSignal): Promise<Range> {
  signal.throwIfAborted();
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = setTimeout(abort, timeout);
  signal.addEventListener('abort', abort);
  try {
    // Padding keeps the size of the answer from giving the prefix away.
    const headers = { 'Add-Padding': 'true', 'User-Agent': 'graphql-verdict' };
    const response = await fetch(url, { headers, signal: request.signal });
    const body = await response.text();
    // The service has hashes for every prefix, so even 404 does not mean "never seen".
    if (response.status !== 200) throw new Error(`The service answered with status ${response.status}.`);
    return parseRange(body);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

/** The fields of one request share a download. If the one that started it runs out of time, the next starts it again. */
function fetchRangeOnce(url: string, timeout: number, tools: EngineTools): Promise<Range> {
  const { signal, session } = tools;
  const { ranges, queues } = session.stateOf(createDownloads);
  const key = `${timeout} ${url}`;
  const known = ranges.get(key);
  if (known && !known.signal.aborted)
    return known.range.catch((error: unknown) => {
      if (known.signal.aborted && !signal.aborted) return fetchRangeOnce(url, timeout, tools);
      throw error;
    });
  const queue = ranges.size % MOST_AT_ONCE;
  const download = (): Promise<Range> => fetchRange(url, timeout, signal);
  const range = queues[queue]?.then(download, download) ?? download();
  queues[queue] = range;
  ranges.set(key, { range, signal });
  return range;
}

/** How often the password with this upper-case SHA-1 hash was seen in breaches. Throws if the service does not say. */
export async function breachCount(
  hash: string,
  { endpoint, timeout }: RangeService,
  tools: EngineTools,
): Promise<number> {
  const url = endpoint.replace(/\/?$/, '/') + hash.slice(0, PREFIX_LENGTH);
  return (await fetchRangeOnce(url, timeout, tools)).get(hash.slice(PREFIX_LENGTH)) ?? 0;
}
