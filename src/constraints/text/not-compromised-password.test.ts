import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { violationsOf } from '../../../test/support/check';
import { megabyte } from '../../../test/support/format';
import { causeOf } from '../../../test/support/rules';
import { createValidator } from '../../engine/validator';
import { all } from '../composite';
import { length } from './length';
import { notCompromisedPassword } from './not-compromised-password';

const hashOf = (text) => createHash('sha1').update(text).digest('hex').toUpperCase();
const BREACHES = { pässword: 3, padding: 0 };

let requests;
let open = 0;
let mostOpen = 0;
const server = createServer(async (request, response) => {
  const [, mode, prefix] = request.url.split('/');
  requests.push({ url: request.url, padding: request.headers['add-padding'], closed: once(response, 'close') });
  if (mode === 'silent') return;
  if (mode === 'slow') {
    mostOpen = Math.max(mostOpen, ++open);
    await new Promise((resolve) => setTimeout(resolve, 20));
    open--;
  }
  if (mode === 'broken') return void response.writeHead(503).end();
  if (mode === 'empty') return void response.end();
  if (mode === 'blank') return void response.end('\r\n');
  if (mode === 'missing') return void response.writeHead(404).end();
  if (mode === 'partial') return void response.writeHead(206).end(`${'0'.repeat(35)}:9`);
  if (mode === 'portal') return void response.end('<html>Sign in</html>');
  const known = Object.entries(BREACHES).filter(([password]) => hashOf(password).startsWith(prefix));
  response.end(
    ['0'.repeat(35) + ':9', ...known.map(([text, count]) => `${hashOf(text).slice(5)}:${count}`)].join('\r\n'),
  );
});

const rule = (mode, options = {}) =>
  notCompromisedPassword({ endpoint: `http://127.0.0.1:${server.address().port}/${mode}`, ...options });
const codes = async (...args) => (await violationsOf(...args)).map(({ code }) => code);

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
beforeEach(() => void (requests = []));
afterAll(() => server.close().closeAllConnections());

test('refuses a known password, and sends five digits of its hash', async () => {
  expect(await codes('pässword', rule('range/'))).toStrictEqual(['COMPROMISED_PASSWORD']);
  expect(requests).toMatchObject([{ url: `/range/${hashOf('pässword').slice(0, 5)}`, padding: 'true' }]);
});

test.each([
  ['an unknown password', 'never seen', {}, []],
  ['one of 1 MB', megabyte('a'), {}, []],
  ['one that is only padding', 'padding', {}, []],
  ['one below the threshold', 'pässword', { threshold: 4 }, []],
  ['one at the threshold', 'pässword', { threshold: 3 }, ['COMPROMISED_PASSWORD']],
])('judges %s', async (_name, password, options, expected) => {
  expect(await codes(password, rule('range', options))).toStrictEqual(expected);
});

test('does not ask about a password that has failed already', async () => {
  expect([await codes('a', rule('range'), length({ min: 8 })), requests]).toStrictEqual([['TOO_SHORT'], []]);
});

test('asks once for each prefix in a validation, and again in the next', async () => {
  const check = () => codes(['pässword', 'other', 'pässword', 'other'], all({ constraints: [rule('range')] }));
  expect([await check(), requests.length]).toStrictEqual([['COMPROMISED_PASSWORD', 'COMPROMISED_PASSWORD'], 2]);
  await check();
  expect(requests).toHaveLength(4);
});

test('has at most eight questions open at once', async () => {
  const passwords = [...Array.from({ length: 30 }, (_, index) => `secret ${index}`), 'pässword'];
  const found = await codes(passwords, all({ constraints: [rule('slow')] }));
  expect([found, requests.length]).toStrictEqual([['COMPROMISED_PASSWORD'], 31]);
  expect(mostOpen).toBeLessThanOrEqual(8);
});

describe.each(['silent', 'broken', 'portal', 'empty', 'blank', 'missing', 'partial'])('a %s service', (mode) => {
  test('is a server error', () =>
    expect(codes('a', rule(mode, { timeout: 100 }))).rejects.toThrow('could not be checked'));
  test('lets the password pass on request', async () => {
    expect(await codes('a', rule(mode, { timeout: 100, onError: 'accept' }))).toStrictEqual([]);
  });
});

test("drops the request when the engine's time is up", async () => {
  const constraints = rule('silent', { timeout: 60_000, onError: 'accept' });
  await expect(createValidator({ limits: { timeout: 1000 } }).validate('a', { constraints })).rejects.toThrow();
  await requests[0].closed;
});

test('refuses an endpoint that is no URL', () => {
  expect(causeOf(notCompromisedPassword({ endpoint: 'range/' }))).toContain('no HTTP URL');
});
