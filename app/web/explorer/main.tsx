import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createClient } from 'graphql-ws';
import { createRoot } from 'react-dom/client';
import { restoreSession } from '../page/account/stored-session';
import { EXAMPLES } from './examples';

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
  headers,
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
  subscriptionClient: createClient({ url: url.replace(/^http/, 'ws'), connectionParams: headers }),
});

createRoot(document.getElementById('root') as HTMLElement).render(
  <GraphiQL
    transport={transport}
    defaultTabs={Object.values(EXAMPLES).map((query) => ({ query }))}
    visiblePlugin="Documentation Explorer"
    brand={
      <a className="home" href="..">
        Verdict Rentals
      </a>
    }
  />,
);
