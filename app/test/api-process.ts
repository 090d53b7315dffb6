import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { type FormattedExecutionResult, print } from 'graphql';

export type Api = Awaited<ReturnType<typeof startApi>>;

const NODE = [process.execPath, '-r', '@swc-node/register', 'app/main.ts'];

/** Starts the API as `npm start` does, in a process of its own and on a free port. */
export async function startApi(env: NodeJS.ProcessEnv, [command, ...args] = NODE) {
  const child = spawn(command, args, {
    cwd: join(__dirname, '../..'),
    env: { ...process.env, HOST: '127.0.0.1', PORT: '0', ...env },
  });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk;
      const ready = /Ready at (\S+)\n/.exec(output);
      if (ready) resolve(ready[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(`The API did not start:\n${output}`)), reject);
  });

  const post = (body: string, headers = {}) =>
    fetch(url, { method: 'POST', headers: { 'content-type': 'application/json', ...headers }, body });
  return {
    url,
    post,
    pid: child.pid,
    output: () => output,
    exited: closed.then(([code]) => ({ code, output })),
    async run<Data, Variables>(operation: TypedDocumentNode<Data, Variables>, variables: Variables) {
      const response = await post(JSON.stringify({ query: print(operation), variables }));
      return { status: response.status, ...((await response.json()) as FormattedExecutionResult<Data>) };
    },
    /** Resolves to the exit code. */
    async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
      child.kill(signal);
      return (await closed)[0];
    },
  };
}

/** Each violation of a response, as `propertyPath CODE`. */
export function violationsOf({ errors = [] }: FormattedExecutionResult<unknown>): string[] {
  return errors.flatMap(({ message, extensions }) => {
    const violations = extensions?.violations as { propertyPath: string; code: string }[] | undefined;
    if (!violations) throw new Error(`An error without violations: ${message}`);
    return violations.map(({ propertyPath, code }) => `${propertyPath} ${code}`);
  });
}
