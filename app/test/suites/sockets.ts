import { on, once } from 'node:events';
import { WebSocket } from 'ws';
import { SessionStore } from '../../users/session-store';
import { addVehicle, api, callers, faultsOf } from '../harness';

const watch = (id: string, directive = '', fields = 'vehicleId') =>
  `{ availabilityChanged(vehicleIds: "${id}") ${directive} { ${fields} } }`;

describe('a socket', () => {
  let socket: WebSocket;
  let messages: AsyncIterator<any>;
  let log: jest.SpyInstance;
  const send = (message: object) => socket.send(JSON.stringify(message));
  const receive = async () => JSON.parse((await messages.next()).value?.[0] ?? '"closed"');

  async function refusalOf(payload: object) {
    send({ id: 'refused', type: 'subscribe', payload });
    const answer = await receive();
    send({ type: 'ping' });
    expect([answer.type, await receive()]).toEqual(['error', { type: 'pong' }]);
    return answer.payload.map(({ message, extensions }) => `${extensions.code}: ${message}`);
  }

  beforeEach(async () => {
    log = jest.spyOn(console, 'error').mockImplementation();
    socket = new WebSocket(api.url.replace('http', 'ws'), 'graphql-transport-ws');
    messages = on(socket, 'message', { close: ['close'] });
    await once(socket, 'open');
    send({ type: 'connection_init', payload: callers.customer.headers });
    await receive();
  });
  afterEach(() => socket.close());

  test.each([
    ['a syntax error', { query: 'subscription { availabilityChanged(' }, 'Syntax Error: Expected Name'],
    ['an unknown field', { query: 'subscription { weather }' }, 'Cannot query field "weather"'],
    ['an unknown operation', { query: `subscription ${watch('1')}`, operationName: 'No' }, 'Unable to identify'],
    ['a skipped field', { query: `subscription ${watch('1', '@skip(if: true)')}` }, 'must select one field'],
    [
      'a field that a variable may skip',
      { query: `subscription ($no: Boolean!) ${watch('1', '@skip(if: $no)')}`, variables: { no: false } },
      '"$no"',
    ],
    ['deep nesting', { query: `subscription ${'{ a '.repeat(12_000)}` }, 'nested too deeply'],
    [
      'too many aliases',
      { query: `subscription ${watch('1', '', Array.from({ length: 51 }, (_, n) => `n${n}: endsOn`).join())}` },
      'Aliases limit',
    ],
  ])('stays open after %s', async (_name, payload, message) => {
    const refusals = await refusalOf(payload);
    expect(refusals).toEqual([expect.stringContaining(message)]);
    expect(refusals[0]).toMatch(/^BAD_REQUEST/);
    expect(log).not.toHaveBeenCalled();
  });

  test('stays open, and learns nothing, if its session cannot be read', async () => {
    jest.spyOn(SessionStore.prototype, 'userOf').mockRejectedValue(new Error('a secret'));
    expect(await refusalOf({ query: `subscription ${watch('1')}` })).toEqual([
      'INTERNAL_SERVER_ERROR: Something went wrong on our side.',
    ]);
    expect(log.mock.calls.map(([error]) => error.stack)).toEqual([expect.stringContaining('a secret')]);
  });

  test('may have 100 subscriptions', async () => {
    const payload = { query: `subscription ${watch((await addVehicle()).id)}` };
    for (let id = 1; id <= 100; id++) send({ id: String(id), type: 'subscribe', payload });
    expect(await refusalOf(payload)).toEqual(['BAD_REQUEST: A socket may have 100 subscriptions.']);
  });

  test.each([
    ['is no JSON', '{', 4400],
    ['has no query', JSON.stringify({ id: '1', type: 'subscribe', payload: {} }), 4400],
    ['is too large', ' '.repeat(65_537), 1009],
    ['is no UTF-8', Buffer.from([0xff]), 1007],
  ])('is closed as the fault of a client whose message %s', async (_name, message, code) => {
    socket.send(message, { binary: false });
    expect((await once(socket, 'close'))[0]).toBe(code);
    expect(log).not.toHaveBeenCalled();
  });
});

test('a subscription that GraphQL cannot validate is the client’s fault over HTTP too', async () => {
  const query = `subscription ($no: Boolean!) ${watch('1', '@skip(if: $no)')}`;
  const response = await callers.customer.post(JSON.stringify({ query, variables: { no: false } }));
  expect([response.status, faultsOf(await response.json())]).toEqual([400, ['BAD_REQUEST']]);
});
