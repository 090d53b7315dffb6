import { readConfig } from './config';
import { startServer } from './server';

async function main(): Promise<void> {
  const starting = startServer(readConfig(process.env));
  // Listening from the start lets a signal wait for a database that is still being created.
  const signalled = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  console.log('Starting. The first start creates the database, which takes a few seconds.');
  const server = await starting;
  console.log(`The booking page is at ${new URL('/', server.url).href}`);
  console.log(`Ready at ${server.url}`);
  await signalled;
  await server.stop();
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
