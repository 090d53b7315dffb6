import type { ApolloServerPlugin, GraphQLServerListener } from '@apollo/server';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';
import { EXAMPLES } from './web/explorer/examples';
import { EXPLORER_PATH } from './web/serve-pages';

const LINKS = `<nav>
  Sandbox loads from Apollo's servers. <a href="${EXPLORER_PATH}">GraphiQL</a> works offline, as does
  <a href="/">the booking page</a>.
</nav>`;

/** Sandbox's element covers the whole window, even when it stays empty. */
const STYLE = `
  body { display: flex; flex-direction: column; height: 100vh; }
  body > nav { padding: 0.5rem 1rem; background: #0f2e28; color: #f4f2ec; font: 0.875rem/1.5 system-ui, sans-serif; }
  body > nav a { color: #e9b949; }
  #react-root { position: relative; flex: 1; }
  #react-root #embeddableSandbox { height: 100%; }
`;

/** Apollo Sandbox, whatever NODE_ENV says, under a link to the explorer that needs no network. */
export function landingPage(): ApolloServerPlugin {
  const sandbox = ApolloServerPluginLandingPageLocalDefault({
    document: EXAMPLES.register,
    embed: { runTelemetry: false },
  });
  return {
    async serverWillStart(service): Promise<GraphQLServerListener> {
      const page = await (await sandbox.serverWillStart?.(service))?.renderLandingPage?.();
      if (!page) throw new Error("Apollo's plugin gave no landing page.");
      const html = async (): Promise<string> =>
        withLinks(typeof page.html === 'string' ? page.html : await page.html());
      return { renderLandingPage: async () => ({ html }) };
    },
  };
}

/** The page's policy allows only styles that carry its nonce, so ours join one of its own style elements. */
function withLinks(html: string): string {
  return html.replace('<body>', `<body>${LINKS}`).replace('</style>', `${STYLE}</style>`);
}
