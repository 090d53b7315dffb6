// Runs table.cjs against a real server, under jest or node:test. It is CommonJS so that every package can load it.
const assert = require('node:assert/strict');
const { createBackend, SDL } = require('./backend.cjs');
const { REQUESTS, SECRET } = require('./table.cjs');

function post(url, { query, variables, user }, headers) {
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(user && { 'x-user': user }), ...headers },
    body: JSON.stringify({ query, variables }),
  });
}

async function overHttp(url, request) {
  return (await post(url, request)).json();
}

/** The first result of a subscription over server-sent events. */
async function overSse(url, request) {
  const text = await (await post(url, request, { accept: 'text/event-stream' })).text();
  return JSON.parse(/^data: (.+)$/m.exec(text)?.[1] ?? text);
}

/** The first result of a subscription over graphql-ws. */
async function overWebSocket(url, { query, variables }) {
  const client = require('graphql-ws').createClient({
    url: url.replace(/^http/, 'ws'),
    webSocketImpl: require('ws'),
    retryAttempts: 0,
  });
  try {
    return (await client.iterate({ query, variables }).next()).value;
  } catch (errors) {
    if (!Array.isArray(errors)) throw errors;
    return { errors };
  } finally {
    await client.dispose();
  }
}

/** Leaves out what servers may differ in: wording, and whether a refused request has `data`. */
function outcomeOf({ data, errors = [], extensions }, calls) {
  const violationsIn = (holder) =>
    holder?.violations?.map(({ path, constraint, code, params }) => ({ path, constraint, code, params })) ?? null;
  return {
    ...(errors.length === 0 && { data }),
    errors: errors.map((error) => violationsIn(error.extensions)),
    ...(extensions?.warnings && { warnings: extensions.warnings.map(violationsIn) }),
    calls,
  };
}

/**
 * Declares one test for each request. `start(backend)` runs once, and gives `{ url, stop }` of a server for
 * schema.graphql. `runner` is `{ test, before, after }`: node:test as it is, or jest's functions under those names.
 */
function testRequests({ test, before, after }, start, { subscribe = overWebSocket, requests = REQUESTS } = {}) {
  const backend = createBackend();
  let server;
  before(async () => {
    server = await start(backend);
  });
  after(() => server?.stop());
  for (const request of requests) {
    test(request.name, async () => {
      backend.calls.length = 0;
      const send = request.query.startsWith('subscription') ? subscribe : overHttp;
      const response = JSON.stringify(await send(server.url, request));
      assert.deepEqual(outcomeOf(JSON.parse(response), backend.calls), request.expected);
      assert.ok(!response.includes(SECRET), `The response repeats a rejected value: ${response}`);
    });
  }
}

module.exports = { overHttp, overSse, overWebSocket, SDL, testRequests };
