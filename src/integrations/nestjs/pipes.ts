// Finds the validating pipes that Nest will run on each parameter of an application's handlers.
import { ParseArrayPipe, ValidationPipe } from '@nestjs/common';
import { MetadataScanner } from '@nestjs/core';
import { PARAM_ARGS_METADATA } from '@nestjs/graphql';
import type { ValidatorOptions } from 'class-validator';
import type { Class } from '../../decorators/classes';
import type { Method } from '../../decorators/metadata';
import { asClass } from '../class-validator/class-transformer';
import type { ClassValidatorOptions } from '../class-validator/options';
import { findHandlers } from './handlers';
import { PIPES_METADATA, type Driver } from './internals';
import type { ParameterKey } from './pipe-application';
import { ownOptionsOf, VerdictPipe } from './verdict-pipe';

export interface HandlerParameter extends Method, ParameterKey {
  readonly index: number;
  /** Whether it is one of a user's `createParamDecorator`, which pipes pass over by default. */
  readonly isCustom: boolean;
  /** The `items` of its `ParseArrayPipe`s, which validate them with a `ValidationPipe` of their own. */
  readonly itemClasses: readonly Class[];
  /** In the order in which they run. */
  readonly pipes: readonly ValidationPipe[];
}

export type PipeOptions = ClassValidatorOptions & Pick<ValidatorOptions, 'whitelist'>;

export const isVerdictPipe = (pipe: unknown): pipe is VerdictPipe => pipe instanceof VerdictPipe;

/** Rules always see converted values in a pipe. Its own option `transform` only says what the handler gets. */
export function optionsOf(pipe: ValidationPipe): PipeOptions {
  const { validatorOptions, transformOptions } = pipe as unknown as Record<string, object | undefined>;
  return { ...validatorOptions, transformOptions, reportSkipped: ownOptionsOf(pipe).reportSkipped };
}

function itemClassOf(pipe: unknown): Class | [] {
  const options =
    pipe instanceof ParseArrayPipe ? (Reflect.get(pipe, 'options') as { items?: unknown } | undefined) : undefined;
  return asClass(options?.items) ?? [];
}

export class ApplicationPipes {
  readonly global: readonly ValidationPipe[];
  private readonly modules;
  private readonly instances = new Map<unknown, unknown[]>();

  constructor({ applicationConfig: config, graphQlFactory }: Driver) {
    this.modules = [...graphQlFactory.resolversExplorerService.modulesContainer.values()];
    for (const { injectables } of this.modules)
      for (const [token, { instance }] of injectables)
        this.instances.set(token, [...(this.instances.get(token) ?? []), instance]);
    const scoped = config.getGlobalRequestPipes().map(({ instance }): unknown => instance);
    this.global = this.validating([...config.getGlobalPipes(), ...scoped]);
  }

  parametersOf({ target, methodName }: Method): HandlerParameter[] {
    const prototype = target.prototype as object;
    const entries = Reflect.getMetadata(PARAM_ARGS_METADATA, target, methodName) as
      Record<string, { index: number; data?: string; pipes?: unknown[]; factory?: unknown }> | undefined;
    if (!entries) return [];
    const reflected = Reflect.getMetadata('design:paramtypes', prototype, methodName) as
      ParameterKey['metatype'][] | undefined;
    const around = [target, Reflect.get(prototype, methodName) as object].flatMap(
      (holder) => (Reflect.getMetadata(PIPES_METADATA, holder) ?? []) as unknown[],
    );
    return Object.values(entries).map(({ index, data, pipes = [], factory }) => ({
      target,
      methodName,
      index,
      data,
      metatype: reflected?.[index],
      isCustom: factory !== undefined,
      itemClasses: [...around, ...pipes].flatMap(itemClassOf),
      pipes: [...this.global, ...this.validating([...around, ...pipes])],
    }));
  }

  /** The methods with decorated parameters that resolve no field: those of controllers and of WebSocket gateways. */
  otherHandlers(): Method[] {
    const wrappers = this.modules.flatMap(({ controllers, providers }) => [
      ...controllers.values(),
      ...providers.values(),
    ]);
    const classes = [...new Set(wrappers.map(({ metatype }) => metatype as Class | null))].filter((one): one is Class =>
      Boolean(one?.prototype),
    );
    const scanner = new MetadataScanner();
    return classes.flatMap((target) => {
      const resolving = new Set([...findHandlers([target]).values()].map(({ methodName }) => methodName));
      return scanner
        .getAllMethodNames(target.prototype as object)
        .filter((name) => !resolving.has(name) && Reflect.hasMetadata(PARAM_ARGS_METADATA, target, name))
        .map((methodName) => ({ target, methodName }));
    });
  }

  /** Where a pipe is given as a class, each module that uses it has an instance. */
  private validating(pipes: readonly unknown[]): ValidationPipe[] {
    return pipes
      .flatMap((pipe) => (typeof pipe === 'function' ? (this.instances.get(pipe) ?? []) : [pipe]))
      .filter((pipe) => pipe instanceof ValidationPipe);
  }
}
