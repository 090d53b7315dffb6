import { writeFileSync } from 'node:fs';
import { parse, print, visit } from 'graphql';
import { isRecord } from '../../../core/value-type';
import { RULES_FIELD } from '../../../graphql/publish/rules-field';
import { UsageError, type Report } from '../report';
import { hasControls } from '../terminal';

export interface PullOptions {
  readonly header?: readonly string[];
  readonly timeout?: string;
  readonly out?: string;
}

const DEFAULT_SECONDS = 30;
const LONGEST_SECONDS = 3600;
const SHOWN_CHARACTERS = 300;
const ACCESS_ADVICE = "Send credentials with --header 'Authorization: Bearer …'.";

function endpointOf(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw new UsageError('Give the whole URL of the endpoint, such as http://localhost:4000/graphql.');
  if (url.username || url.password) throw new UsageError(`The URL cannot hold a user or a password. ${ACCESS_ADVICE}`);
  return url;
}

/** Parses the `--header` options. Errors never quote a header, since it may hold a secret. */
function headersOf(lines: readonly string[]): Headers {
  const headers = new Headers();
  for (const [index, line] of lines.entries()) {
    const [, name = '', value = ''] = /^([^:]*):(.*)$/s.exec(line) ?? [];
    try {
      headers.append(name.trim(), value);
    } catch {
      throw new UsageError(`Header ${index + 1} is malformed. Write --header 'Name: value', in ASCII and on one line.`);
    }
  }
  if (!headers.has('accept')) headers.set('accept', 'application/graphql-response+json, application/json');
  if (!headers.has('content-type')) headers.set('content-type', 'application/json');
  return headers;
}

function secondsOf(text: string | undefined): number {
  const seconds = Number(text ?? DEFAULT_SECONDS);
  if (seconds > 0 && seconds <= LONGEST_SECONDS) return seconds;
  throw new UsageError(`--timeout takes seconds, above 0 and up to ${LONGEST_SECONDS}.`);
}

/** The URL for messages, without its query string, which may hold a token. */
function shown({ origin, pathname }: URL): string {
  return origin + pathname;
}

/** Quotes a server's text, shortened and without control characters, which a terminal would act on. */
function quoted(text: unknown): string {
  return `"${String(text)
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, SHOWN_CHARACTERS)}"`;
}

interface Answer {
  readonly status: number;
  readonly location: string | null;
  readonly text: string;
}

async function ask(url: URL, headers: Headers, seconds: number): Promise<Answer> {
  const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
  const body = JSON.stringify({ query: `query ValidationRules { ${RULES_FIELD} }` });
  try {
    // Following a redirect would hand the headers to another address.
    const response = await fetch(url, { method: 'POST', headers, body, signal, redirect: 'manual' });
    return { status: response.status, location: response.headers.get('location'), text: await response.text() };
  } catch (error) {
    if (signal.aborted) throw new UsageError(`${shown(url)} did not answer within ${seconds} s. Raise --timeout.`);
    const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw new UsageError(`${shown(url)} could not be reached (${code ?? message}). Check the URL and the server.`);
  }
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function faultOf({ status, location }: Answer, errors: unknown, url: URL): string {
  if (location && status >= 300 && status < 400) {
    const target = attempt(() => shown(new URL(location, url)));
    return `redirects to ${target ?? quoted(location)}. If you trust that address, pull from it.`;
  }
  const [error] = Array.isArray(errors) ? errors.filter(isRecord) : [];
  const code = isRecord(error?.extensions) ? String(error.extensions.code) : '';
  const message = String(error?.message);
  const isRefused = [401, 403].includes(status) || ['UNAUTHENTICATED', 'FORBIDDEN'].includes(code);
  if (isRefused) return `refused the request (${error ? quoted(message) : `HTTP ${status}`}). ${ACCESS_ADVICE}`;
  if (!error) return `gave no GraphQL response with rules (HTTP ${status}). Check the URL's path, and the server.`;
  if (message.startsWith('Cannot query field') || code === 'GRAPHQL_VALIDATION_FAILED')
    return 'does not publish its rules. Set `publishRules: true` on the server.';
  if (message.startsWith('Cannot return null'))
    return `declares ${RULES_FIELD}, but validates nothing. Add validationPlugin or applyValidation to the server.`;
  return `answered with an error: ${quoted(message)}`;
}

function sdlIn(answer: Answer, url: URL): string {
  const body = attempt((): unknown => JSON.parse(answer.text));
  const { data, errors } = isRecord(body) ? body : {};
  const sdl = isRecord(data) ? data[RULES_FIELD] : undefined;
  if (typeof sdl !== 'string') throw new UsageError(`${shown(url)} ${faultOf(answer, errors, url)}`);
  if (!attempt(() => parse(sdl))) throw new UsageError(`${shown(url)} gave a ${RULES_FIELD} that is no SDL.`);
  return sdl;
}

/** Control characters are printed as escapes, which a block string would take literally. */
function withEscapableStrings(sdl: string): string {
  if (!hasControls(sdl)) return sdl;
  return print(visit(parse(sdl), { StringValue: { leave: (node) => ({ ...node, block: false }) } }));
}

export async function pullReport(address: string, { header = [], timeout, out }: PullOptions): Promise<Report> {
  const url = endpointOf(address);
  const sdl = sdlIn(await ask(url, headersOf(header), secondsOf(timeout)), url);
  if (out === undefined)
    return { hasFindings: false, json: { sdl }, lines: () => [withEscapableStrings(sdl).trimEnd()] };
  try {
    writeFileSync(out, sdl);
  } catch (error) {
    throw new UsageError(`${out} could not be written (${String((error as NodeJS.ErrnoException).code)}).`);
  }
  return { hasFindings: false, json: { file: out }, lines: () => [`Wrote ${out}.`] };
}
