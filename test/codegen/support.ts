import { ApolloServer } from '@apollo/server';
import { transformSync } from '@swc/core';
import { buildSchema, parse } from 'graphql';
import { validationPlugin, withConstraints } from 'graphql-verdict';
import { plugin } from 'graphql-verdict/codegen';

export function generate(sdl, operations = '', config = {}) {
  const schema = typeof sdl === 'string' ? buildSchema(sdl, { assumeValidSDL: true }) : sdl;
  return plugin(schema, operations ? [{ document: parse(operations) }] : [], config);
}

/** Runs generated code. `modules` stands for a user's own files. */
export function load(code, modules = {}) {
  const script = transformSync(code, {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    module: { type: 'commonjs' },
  }).code;
  const exported: any = {};
  new Function('exports', 'require', script)(exported, (name) => modules[name] ?? jest.requireActual(name));
  return exported;
}

export const issuesOf = (schema, value) => schema['~standard'].validate(value).issues ?? [];

export const brief = (violations) => violations.map(({ propertyPath, code }) => `${propertyPath} ${code}`);

export async function startServer(sdl, options = {}, resolvers = {}) {
  const server = new ApolloServer({
    typeDefs: withConstraints(sdl),
    resolvers,
    plugins: [validationPlugin({ onWarning: () => undefined, ...options })],
  });
  await server.start();
  return server;
}

/** The errors of a request that has been through JSON, as a real one has. */
export async function errorsOf(server, query, variables, contextValue = {}) {
  const request = JSON.parse(JSON.stringify({ query, variables }));
  const { body } = await server.executeOperation(request, { contextValue });
  return JSON.parse(JSON.stringify(body.singleResult.errors ?? []));
}

/** Reads the generated union as the compiler would. */
export function isInUnion(source, { propertyPath, code }) {
  if (code === 'NO_SUCH_FIELD') return source.includes('| UnknownFieldViolation');
  return [...source.matchAll(/ViolationAt<["`](.*)["`], (.*)>/g)].some(([, path, codes]) => {
    const pattern = path
      .replace(/\$\{"" .*/, '(BELOW)?')
      .replace(/[.[\]]/g, '\\$&')
      .replaceAll('${number}', '\\d+')
      .replace('BELOW', '[.[].*');
    return new RegExp(`^${pattern}$`).test(propertyPath) && codes.includes(`"${code}"`);
  });
}
