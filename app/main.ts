import { readConfig } from './config';
import { startServer } from './server';
import { EXPLORER_PATH } from './web/serve-pages';

/** Longer than requests in flight are given, and shorter than the 30 s after which Kubernetes kills a process. */
const STOP_DEADLINE_MS = 20_000;

async function main(): Promise<void> {
  const starting = startServer(readConfig(process.env));
  // Listening from the start lets a signal wait for a database that is still being created.
  const signalled = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  void signalled.then(exitAtDeadline);
  console.log('Starting. The first start creates the database, which takes a few seconds.');
  const server = await starting;
  console.log(`The booking page is at ${new URL('/', server.url).href}`);
  console.log(`GraphiQL is at ${new URL(EXPLORER_PATH, server.url).href}`);
  console.log(`Ready at ${server.url}`);
  try {
    await Promise.race([signalled, server.crashed.then((error) => Promise.reject(error))]);
  } finally {
    exitAtDeadline();
    await server.stop();
  }
}

function exitAtDeadline(): void {
  setTimeout(() => fail('The server did not stop in time.'), STOP_DEADLINE_MS).unref();
}

/** Exits outright, because a PGlite that has failed leaves timers behind. */
function fail(error: unknown): void {
  process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`, () => process.exit(1));
}

main().catch(fail);
