import { BadRequestException, HttpException } from '@nestjs/common';
import type { ExternalContextCreator } from '@nestjs/core';
import { GraphQLError, type GraphQLResolveInfo } from 'graphql';
import { callOf, type Call } from '../../graphql/enforce/call';
import { isViolationsError } from '../../graphql/enforce/errors';
import { runDeferredCheck } from '../../graphql/enforce/stages';
import type { FieldCall } from '../../graphql/options';
import type { Resolver } from '../../graphql/schema/attached';
import { copyOfData } from '../class-validator/conversion';
import { assertHookWorks, type InterceptorsConsumer } from './internals';
import { isPipeError } from './pipe-results';
import { currentPipedCall } from './piped-calls';

/** On `info`, it ends a call after the guards. It is also that call's result. */
const GUARDS_ONLY = Symbol('guards only');
/** On `info`, it makes a call run only the pipes, and says whether exception filters apply. It is also its result. */
const PIPES_ONLY = Symbol('pipes only');

type Info = GraphQLResolveInfo & { readonly [GUARDS_ONLY]?: true; readonly [PIPES_ONLY]?: { filters: boolean } };
type NestHandler = (...args: unknown[]) => Promise<unknown>;

/** Nest logs any other error as a fault of the server, and filters tend to mask it. */
class Refusal extends BadRequestException {
  constructor(override readonly cause: GraphQLError) {
    super({ statusCode: 400, message: cause.message, ...cause.extensions }, { cause });
  }
}

function throwForFilters(error: unknown): never {
  const isRefusal =
    error instanceof GraphQLError && (!error.originalError || error.originalError instanceof HttpException);
  throw isRefusal ? new Refusal(error) : error;
}

function throwForClient(error: unknown): never {
  throw error instanceof Refusal ? error.cause : error;
}

/** The arguments that Nest was given, before elements were taken out. An interceptor may retry the call. */
const unpruned = new WeakMap<object, object>();

/** Nest has bound the pipes to this very object, so it is changed in place. */
function takeOutSkipped(args: object, call: Call): void {
  if (!call.advice?.removal && !unpruned.has(args)) return;
  if (!unpruned.has(args)) unpruned.set(args, { ...args });
  Object.assign(args, call.withoutSkipped(unpruned.get(args)));
}

async function checkThen(next: () => Promise<unknown>, args: object, info: Info): Promise<unknown> {
  const refusal = await runDeferredCheck(info);
  const piped = refusal && currentPipedCall();
  if (piped?.call.info === info) piped.isStopped = true;
  if (refusal) return refusal.result === undefined ? throwForFilters(refusal.error) : refusal.result;
  takeOutSkipped(args, callOf(info) as Call);
  try {
    return await next();
  } catch (error) {
    // The handler may throw a `violationError`.
    throw isViolationsError(error) && !isPipeError(error) ? new Refusal(error) : error;
  }
}

/** Runs a root field's guards, and nothing else. `handler` must be Nest's own function, which always reaches our hook. */
export async function passesGuards(handler: Resolver, { source, args, context, info }: FieldCall): Promise<boolean> {
  const result = await handler(source, args, context, { ...info, [GUARDS_ONLY]: true } as Info);
  // An exception filter may return the error.
  if (result instanceof Error) throw result;
  return result === GUARDS_ONLY;
}

/** Runs a field's pipes on a copy of its arguments, and nothing else. Within the field's own call, `filters` must be false. */
export async function passesPipes(
  handler: Resolver,
  { source, args, context, info }: FieldCall,
  filters: boolean,
): Promise<boolean> {
  const result = await handler(source, copyOfData(args), context, { ...info, [PIPES_ONLY]: { filters } } as Info);
  if (result instanceof Error) throw result;
  return result === PIPES_ONLY;
}

/** The arguments of `ExternalContextCreator.create` for the same handler with only its pipes, around a stand-in. */
function withPipesOnly([instance, method, ...rest]: unknown[], filters: boolean): unknown[] {
  // Nest reads enhancers from the function's metadata, which the stand-in inherits.
  const standIn: unknown = Object.setPrototypeOf(() => PIPES_ONLY, method as object);
  return [instance, standIn, ...rest.slice(0, -2), { guards: false, interceptors: false, filters }, 'graphql'];
}

const PROBE_INFO = {};

/** A Nest that went past our hooks would skip every rule, so this tries them on a handler without any enhancers. */
async function assertHooksRun(creator: ExternalContextCreator): Promise<void> {
  const cause = new GraphQLError('A refusal.');
  class Probe {
    resolve(): Refusal {
      return new Refusal(cause);
    }
  }
  const none = { guards: false, interceptors: false, filters: false };
  const unset = [undefined, undefined, undefined, undefined] as const;
  const handler = creator.create(new Probe(), Probe.prototype.resolve, 'resolve', ...unset, none, 'graphql');
  const endsAt = async (mark: symbol): Promise<boolean> => (await handler({}, {}, {}, { [mark]: {} })) === mark;
  assertHookWorks((await endsAt(GUARDS_ONLY)) && (await endsAt(PIPES_ONLY)), 'run rules inside handlers');
  assertHookWorks(
    (await handler({}, {}, {}, PROBE_INFO).catch((error: unknown) => error)) === cause,
    'report a refusal',
  );
}

/**
 * Runs each field's deferred check just before its pipes. No enhancer can do that: a pipe gets no context, and
 * `@ResolveField` runs no interceptor by default.
 */
export async function hookHandlerCalls(creator: ExternalContextCreator): Promise<void> {
  const consumer = Reflect.get(creator, 'interceptorsConsumer') as InterceptorsConsumer | undefined;
  if (consumer) {
    const intercept = consumer.intercept.bind(consumer);
    consumer.intercept = (interceptors, args, instance, callback, next, type): Promise<unknown> => {
      const info = type === 'graphql' ? (args[3] as Info | undefined) : undefined;
      if (info?.[GUARDS_ONLY]) return Promise.resolve(GUARDS_ONLY);
      const checked =
        info && !info[PIPES_ONLY] && callOf(info)
          ? (): Promise<unknown> => checkThen(next, args[1] as object, info)
          : next;
      return intercept(interceptors, args, instance, callback, checked, type);
    };
  }
  const create = creator.create.bind(creator) as (...given: unknown[]) => NestHandler;
  creator.create = (...given: unknown[]): NestHandler => {
    const handler = create(...given);
    if (given.at(-1) !== 'graphql') return handler;
    return (...args) => {
      const info = args[3] as Info | undefined;
      if (info?.[PIPES_ONLY]) return create(...withPipesOnly(given, info[PIPES_ONLY].filters))(...args);
      if (!info || !(callOf(info) ?? info === PROBE_INFO)) return handler(...args);
      return handler(...args).then(
        (result) => (result instanceof Refusal ? throwForClient(result) : result),
        throwForClient,
      );
    };
  };
  await assertHooksRun(creator);
}
