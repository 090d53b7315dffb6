import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { brief, problemsIn } from '../support/server';

/** Asks a validated schema. Each violation is `path CODE`, and any other error is its message. */
export function clientOf(schema) {
  const received = [];
  const rootValue = new Proxy({}, { get: () => (args) => received.push(JSON.parse(JSON.stringify(args))) > 0 });
  const send = (calls, contextValue = {}, variableValues?) =>
    graphql({
      schema,
      source: /^(mutation|query)/.test(calls) ? calls : `mutation { ${calls} }`,
      rootValue,
      contextValue,
      variableValues,
    });
  async function faults(calls, context?, variables?) {
    const { errors = [] } = await send(calls, context, variables);
    return errors.flatMap(({ message, extensions }) =>
      extensions.violations ? brief(extensions.violations) : message,
    );
  }
  async function violations(calls, context?) {
    const { errors = [] } = await send(calls, context);
    return JSON.parse(JSON.stringify(errors.flatMap(({ extensions }) => extensions.violations)));
  }
  return { send, faults, violations, received, schema };
}

/** A schema with a lookup for each table of records by key. It notes the lookups' calls and the warnings. */
export function api(sdl, tables = {}, { resolvers = {}, ...options }: any = {}) {
  const [loads, warnings] = [[], []];
  const lookups = Object.fromEntries(
    Object.entries(tables).map(([name, records]) => [
      name,
      async (keys) => {
        loads.push([name, ...keys]);
        return keys.map((key) => records[typeof key === 'object' ? Object.values(key).join() : key] ?? null);
      },
    ]),
  );
  const typeDefs = withConstraints(`type Query { ok: Boolean } ${sdl}`);
  const onWarning = (text) => warnings.push(text.replace('graphql-verdict: ', ''));
  const schema = applyValidation(makeExecutableSchema({ typeDefs, resolvers }), { lookups, onWarning, ...options });
  return { ...clientOf(schema), loads, warnings };
}

export const problems = (sdl) => problemsIn(() => api(sdl, { byId: {} }));
