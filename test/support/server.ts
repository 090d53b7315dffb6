import { ApolloServer } from '@apollo/server';
import { buildASTSchema, concatAST, parse } from 'graphql';
import { applyValidation, constraintTypeDefs, createConstraintTypeDefs, validationPlugin } from 'graphql-verdict';

const quiet = { onWarning: () => undefined };

/** A started Apollo server whose resolvers record their calls and answer true. */
export async function serve(sdl, options = {}, { typeDefs = constraintTypeDefs, resolvers = {} } = {}) {
  const calls = [];
  const rootValue = new Proxy(
    {},
    { get: (_root, name) => (name === 'then' ? undefined : (args) => calls.push([name, args]) > 0) },
  );
  const server = new ApolloServer({
    typeDefs: [typeDefs, sdl],
    resolvers,
    rootValue,
    plugins: [validationPlugin({ ...quiet, ...options })],
    stopOnTerminationSignals: false,
    logger: { debug() {}, info() {}, warn() {}, error() {} },
  });
  await server.start();
  async function send(query, variables?, contextValue = {}) {
    const { body } = await server.executeOperation({ query, variables }, { contextValue });
    return JSON.parse(JSON.stringify(body['singleResult']));
  }
  /** Each violation as `path CODE`. Any other error fails the test. */
  async function faults(query, variables?, contextValue?) {
    const { errors = [] } = await send(query, variables, contextValue);
    return errors.flatMap((error) => {
      if (!error.extensions.violations) throw new Error(error.message);
      return brief(error.extensions.violations);
    });
  }
  return { send, faults, calls };
}

export function brief(violations) {
  return violations.map(({ propertyPath, code }) => `${propertyPath} ${code}`.trim());
}

export function schemaOf(sdl, typeDefsOptions = {}) {
  return buildASTSchema(concatAST([createConstraintTypeDefs(typeDefsOptions), parse(sdl)]));
}

/** What start-up finds wrong, each as `coordinate: cause mend`. */
export function problemsOf(sdl, options = {}) {
  return problemsIn(() => applyValidation(schemaOf(sdl), { ...quiet, ...options }));
}

export function problemsIn(start) {
  try {
    start();
    return [];
  } catch (error) {
    if (!error.problems) throw error;
    return error.problems.map(({ coordinate, cause, mend }) => `${coordinate}: ${cause} ${mend}`);
  }
}
