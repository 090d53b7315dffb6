// Starts an example as its `npm start` does, and compares the violations that a request gets.
const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { createInterface } = require('node:readline');
const { overHttp } = require('./run.cjs');

/** `requests` has pairs of a request and what it must get: its data, or a line for each violation or other error. */
async function checkExample(file, requests) {
  const env = { ...process.env, PORT: '0' };
  const child = spawn(process.execPath, [file], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  try {
    const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
    const [url] = /http:\S+/.exec(line) ?? assert.fail(`${file} printed no address.`);
    for (const [request, expected] of requests) {
      const { data, errors } = await overHttp(url, request);
      const lines = errors?.flatMap(
        ({ message, extensions }) =>
          extensions?.violations?.map(({ propertyPath, code }) => `${propertyPath} ${code}`) ?? message,
      );
      assert.deepEqual(lines ?? data, expected);
    }
  } finally {
    child.kill();
    await closed;
  }
}

const signUp = (email, password) => ({
  query: 'mutation ($input: SignUpInput!) { signUp(input: $input) }',
  variables: { input: { email, password } },
});

/** Every example server has this mutation. */
const SIGN_UP = [
  [signUp('kim', 'short'), ['input.email INVALID_EMAIL', 'input.password TOO_SHORT']],
  [signUp('kim@example.com', 12), ['input.password INVALID_TYPE']],
  [signUp('kim@example.com', 'correct horse battery'), { signUp: 'kim@example.com' }],
  [signUp('kim@example.com', 'correct horse battery'), ['input.email ALREADY_TAKEN']],
];

module.exports = { checkExample, SIGN_UP };
