// These tests run under jest on Nest 11, and under node:test in each Nest example: see run-in-example.mjs.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { ApolloDriver } from '@nestjs/apollo';
import { Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GqlExecutionContext, GraphQLModule } from '@nestjs/graphql';
import { VerdictModule } from 'graphql-verdict/nestjs';
import { overHttp, overWebSocket } from '../requests/run.cjs';

@Injectable()
export class SignedIn {
  canActivate(host) {
    return Boolean(GqlExecutionContext.create(host).getContext().user);
  }
}

export function endpoint(options = {}) {
  return GraphQLModule.forRoot<any>({
    driver: ApolloDriver,
    autoSchemaFile: !('typeDefs' in options || 'typePaths' in options),
    playground: false,
    includeStacktraceInErrorResponses: false,
    plugins: [ApolloServerPluginInlineTraceDisabled()],
    subscriptions: { 'graphql-ws': true },
    context: ({ req }) => ({ user: req?.headers['x-user'] }),
    ...options,
  });
}

/** Starts an application. `verdict` and `graphql` are the modules' options, or null for an application without one. */
export async function start({
  providers = [],
  controllers = [],
  imports = [],
  verdict = {},
  graphql = {},
  configure,
  adapter,
}: any) {
  @Module({
    imports: [graphql && endpoint(graphql), verdict && VerdictModule.forRoot(verdict), ...imports].filter(Boolean),
    providers,
    controllers,
  })
  class Root {}
  const logged = [];
  const log = (message) => logged.push(String(message));
  const logger = { log() {}, warn: log, error: log };
  const options = { logger, abortOnError: false, forceCloseConnections: true };
  const app = await (adapter ? NestFactory.create(Root, adapter, options) : NestFactory.create(Root, options));
  configure?.(app);
  try {
    await app.listen(0, '127.0.0.1');
  } catch (error) {
    await app.close();
    throw error;
  }
  const url = `${await app.getUrl()}/graphql`;
  const send = async (query, more = {}) => {
    const transport = query.startsWith('subscription') ? overWebSocket : overHttp;
    return JSON.parse(JSON.stringify(await transport(url, { query, ...more })));
  };
  const faults = async (query, more?) => faultsIn(await send(query, more));
  return { app, url, send, faults, logged, stop: () => app.close() };
}

/** Each violation as `path CODE`, and any other error as its code or message. */
export function faultsIn({ errors = [] }) {
  return [...errors].flatMap(
    ({ message, extensions }) =>
      extensions?.violations?.map(({ propertyPath, code }) => `${propertyPath} ${code}`.trim()) ??
      extensions?.code ??
      message,
  );
}

const running = [];
afterAll(() => Promise.all(running.map(({ stop }) => stop())));

/** An application that stops with the file's last test. */
export async function serve(setUp) {
  const server = await start(setUp);
  running.push(server);
  return server;
}

/** What stops start-up, each as `coordinate: cause`. */
export async function problemsOf(setUp) {
  const error = await serve(setUp).then(
    () => assert.fail('The application started.'),
    (thrown) => thrown,
  );
  if (!error.problems) throw error;
  return Array.from(error.problems, ({ coordinate, cause }) => `${coordinate}: ${cause}`);
}
