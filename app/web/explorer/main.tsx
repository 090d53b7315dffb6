import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createClient } from 'graphql-ws';
import { createRoot } from 'react-dom/client';
import { restoreSession } from '../page/account/stored-session';
import { TIME_ZONE } from '../page/language/formats';
import { advancedExamples } from './advanced-examples';
import { EXAMPLES } from './examples';
import { DOCS_QUERY, fetchWithPlainDocs } from './plain-docs';

Object.assign(globalThis, {
  MonacoEnvironment: {
    getWorker: (_id: string, label: string): Worker =>
      new Worker(`${label === 'json' || label === 'graphql' ? label : 'editor'}.worker.js`),
  },
});

const url = new URL('../graphql', location.href).href;
const session = restoreSession();
const headers = session && { authorization: `Bearer ${session.token}` };

const transport = createTransport({
  url,
  headers: { ...headers, 'time-zone': TIME_ZONE },
  fetch: fetchWithPlainDocs,
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
  subscriptionClient: createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers }),
});

/** Without an answer, or with an empty fleet, the examples name a vehicle that does not exist. */
async function firstVehicle(): Promise<{ id: string; plate: string }> {
  const body = JSON.stringify({ query: '{ vehicles(limit: 1) { id plate } }' });
  const answer = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body })
    .then((response) => response.json())
    .catch(() => undefined);
  return answer?.data?.vehicles[0] ?? { id: '00000000-0000-4000-8000-000000000000', plate: 'NONE' };
}

async function start(): Promise<void> {
  const examples = { ...EXAMPLES, ...advancedExamples(await firstVehicle()) };
  createRoot(document.getElementById('root') as HTMLElement).render(
    <>
      {session ? (
        <aside className="login">Requests are sent as {session.user.email}.</aside>
      ) : (
        <aside className="login">
          This browser tab is not logged in: each tab has its own login. <a href="..">Log in on the booking page</a>,
          then follow “Explore the API” in the same tab.
        </aside>
      )}
      <GraphiQL
        transport={transport}
        introspectionQueryName={DOCS_QUERY}
        defaultTabs={Object.values(examples).map((query) => ({ query }))}
        visiblePlugin={matchMedia('(width < 50rem)').matches ? undefined : 'Documentation Explorer'}
        brand={
          <a className="home" href="..">
            Verdict Rentals
          </a>
        }
      />
    </>,
  );
}

void start();
