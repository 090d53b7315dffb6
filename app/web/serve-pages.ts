import { join } from 'node:path';
import { type RequestHandler, Router } from 'express';
import { serveBundle } from './bundle';

export const EXPLORER_PATH = '/graphiql/';

/** Serves the booking page at `/`, and GraphiQL. */
export async function servePages(): Promise<Router> {
  const bookingPage = await serveBundle({
    folder: join(__dirname, 'page'),
    entryPoints: { index: './index.html', icon: './icon.svg', main: './main.tsx', styles: './styles/styles.css' },
    splitting: true,
  });
  return Router({ strict: true })
    .use(bookingPage)
    .get('/graphiql', (_request, response) => response.redirect('graphiql/'))
    .use(EXPLORER_PATH, onFirstRequest(bundleExplorer));
}

function bundleExplorer(): Promise<Router> {
  return serveBundle({
    folder: join(__dirname, 'explorer'),
    entryPoints: {
      index: './index.html',
      main: './main.tsx',
      styles: './styles.css',
      'editor.worker': 'monaco-editor/editor/editor.worker.js',
      'json.worker': 'monaco-editor/languages/features/json/json.worker.js',
      'graphql.worker': 'monaco-graphql/esm/graphql.worker.js',
    },
    // Its editor writes style elements, and its style sheet embeds fonts and icons.
    alsoAllows: { style: "'unsafe-inline'", font: 'data:', img: 'data:' },
  });
}

/** GraphiQL takes seconds to bundle, which a start should not wait for. */
function onFirstRequest(create: () => Promise<Router>): RequestHandler {
  let router: Promise<Router> | undefined;
  return async (request, response, next) => {
    (await (router ??= create()))(request, response, next);
  };
}
