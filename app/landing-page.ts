import type { ApolloServerPlugin } from '@apollo/server';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';

export const EXAMPLE = `# Run this to see three violations in one error. Mend them, then run it twice.
mutation Register {
  register(input: { email: "ada@example", password: "short", firstName: " " }) {
    id
    email
  }
}
`;

/** Apollo Sandbox, whatever NODE_ENV says. */
export function landingPage(): ApolloServerPlugin {
  return ApolloServerPluginLandingPageLocalDefault({ document: EXAMPLE, embed: { runTelemetry: false } });
}
