import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../entries.mjs';

/** The README's first code block in a language, of those that begin with `start`. */
export function readmeBlock(language, start = '') {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const block = new RegExp(`^\`\`\`${language}\\n(${start}.*?)^\`\`\`$`, 'ms').exec(readme);
  assert.ok(block, `The README has no ${language} block.`);
  return block[1];
}

/** Starts the README's server by `import` and by `require`, sends the README's request and expects its error. */
export async function checkReadmeExample(folder) {
  const withImport = readmeBlock('js');
  const withRequire = withImport.replace(/^import (.*) from (.*);$/gm, 'const $1 = require($2);');
  for (const [file, code] of Object.entries({ 'example.mjs': withImport, 'example.cjs': withRequire })) {
    writeFileSync(join(folder, file), code);
    const { errors } = await ask(folder, file, readmeBlock('graphql', 'mutation'));
    // The README leaves out where the field stands in the query.
    errors?.forEach((error) => delete error.locations);
    assert.deepEqual(errors, [JSON.parse(readmeBlock('json'))]);
  }
}

async function ask(cwd, file, query) {
  const env = { ...process.env, PORT: '0', NODE_ENV: 'production' };
  const server = spawn(process.execPath, [file], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close');
  try {
    const { value: url } = await createInterface({ input: server.stdout })[Symbol.asyncIterator]().next();
    assert.ok(url, `${file} did not start.`);
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query }) });
    return await response.json();
  } finally {
    server.kill();
    await closed;
  }
}
