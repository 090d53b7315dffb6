// A client of the range API of Pwned Passwords, and of services that copy it.
const PREFIX_LENGTH = 5;
/** A list of passwords must not make the server open a connection for each. */
const MOST_AT_ONCE = 8;
const RANGE_LINE = /^([\dA-F]{35}):(\d+)$/;

export interface RangeService {
  readonly endpoint: string;
  readonly timeout: number;
}

interface Downloads {
  readonly ranges: Map<string, Promise<string>>;
  /** The last download of each queue. */
  readonly queues: Promise<unknown>[];
}

/** What each request has asked for. A request's rules share one signal, so no other request sees its ranges. */
const downloadsByRequest = /* @__PURE__ */ new WeakMap<AbortSignal, Downloads>();

async function fetchRange(url: string, timeout: number, signal: AbortSignal): Promise<string> {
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
    return body;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

function fetchRangeOnce(url: string, timeout: number, signal: AbortSignal): Promise<string> {
  const downloads: Downloads = downloadsByRequest.get(signal) ?? { ranges: new Map(), queues: [] };
  downloadsByRequest.set(signal, downloads);
  const { ranges, queues } = downloads;
  const key = `${timeout} ${url}`;
  const known = ranges.get(key);
  if (known) return known;
  const queue = ranges.size % MOST_AT_ONCE;
  const download = (): Promise<string> => fetchRange(url, timeout, signal);
  const range = queues[queue]?.then(download, download) ?? download();
  queues[queue] = range;
  ranges.set(key, range);
  return range;
}

function countIn(range: string, suffix: string): number {
  let count = 0;
  // An empty answer is one faulty line: like a proxy's error page, it must not read as "never seen".
  for (const line of range.trim().toUpperCase().split(/\s+/)) {
    const [, listed, times] = RANGE_LINE.exec(line) ?? [];
    if (listed === undefined) throw new Error('The service did not answer with a range of hashes.');
    if (listed === suffix) count += Number(times);
  }
  return count;
}

/** How often the password with this upper-case SHA-1 hash was seen in breaches. Throws if the service does not say. */
export async function breachCount(
  hash: string,
  { endpoint, timeout }: RangeService,
  signal: AbortSignal,
): Promise<number> {
  const url = endpoint.replace(/\/?$/, '/') + hash.slice(0, PREFIX_LENGTH);
  return countIn(await fetchRangeOnce(url, timeout, signal), hash.slice(PREFIX_LENGTH));
}
