// Starts the example in the working directory as `npm start` does, and sends it the requests of its README.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { overHttp } from '../requests/run.cjs';

test('the example answers as its README says', async (t) => {
  const server = spawn(process.execPath, ['dist/main.js'], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  t.after(() => server.kill());
  let url;
  for await (const line of createInterface(server.stdout)) if ((url = /^Listening at (.+)/.exec(line)?.[1])) break;
  assert.ok(url, 'The example did not start.');

  const queries = [...readFileSync('README.md', 'utf8').matchAll(/```graphql\n([^`]+)```/g)].map(([, query]) => query);
  assert.notEqual(queries.length, 0);
  for (const query of queries) {
    const { errors = [] } = await overHttp(url, { query });
    const found = errors.flatMap(
      ({ extensions }) => extensions.violations?.map((one) => `${one.propertyPath} ${one.code}`) ?? extensions.code,
    );
    assert.deepEqual(
      found,
      [...query.matchAll(/# → (.+)/g)].map(([, promised]) => promised),
    );
  }
});
