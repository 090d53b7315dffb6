import type { OnApplicationBootstrap } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { DeclarationError } from '../../core/problem';
import { decoratedClasses } from '../../decorators/applied';
import { guardEndpoint, watchEndpoint, type VerdictModuleOptions } from './guard-endpoint';
import { assertHookWorks, type Driver, type DriverOptions } from './internals';

const applications = new WeakMap<ApplicationConfig, ValidatedApplication>();

function setUpError(cause: string, mend: string): DeclarationError {
  return new DeclarationError([{ coordinate: 'VerdictModule', cause, mend }]);
}

/** An application that imports `VerdictModule`. */
export class ValidatedApplication implements OnApplicationBootstrap {
  /** Stays unset if the options depend on a request, because Nest then never makes them at start-up. */
  options: VerdictModuleOptions | undefined;
  private hasEndpoint = false;

  constructor(config: ApplicationConfig) {
    if (applications.has(config))
      throw setUpError('It is set up twice.', 'Call forRoot or forRootAsync once, in the root module.');
    applications.set(config, this);
  }

  guard(driver: Driver): void {
    if (!this.options)
      throw setUpError(
        'Its options depend on a request-scoped provider.',
        'Inject ModuleRef instead, and resolve that provider inside each lookup.',
      );
    this.hasEndpoint = true;
    guardEndpoint(driver, this.options);
  }

  onApplicationBootstrap(): void {
    if (this.hasEndpoint) return;
    throw setUpError(
      'It found no GraphQLModule, so nothing is validated.',
      'Import one. If you have, make sure that only one copy of @nestjs/graphql is installed.',
    );
  }
}

/** Gives a function that says whether the method has been called since. */
function watchCalls(driver: Driver, name: 'generateSchema' | 'start'): () => boolean {
  const method = driver[name].bind(driver);
  let wasCalled = false;
  Reflect.set(driver, name, (options: DriverOptions) => {
    wasCalled = true;
    return method(options);
  });
  return () => wasCalled;
}

/** `GraphQLModule` has no hook for other modules. It builds and serves its schema in `onModuleInit`, through its driver. */
export function hookGraphQLModule(): void {
  const { onModuleInit } = GraphQLModule.prototype;
  GraphQLModule.prototype.onModuleInit = async function (): Promise<void> {
    const driver = this.graphQlAdapter as unknown as Driver;
    const application = applications.get(driver.applicationConfig);
    if (application) application.guard(driver);
    else watchEndpoint(driver);
    const calls = [watchCalls(driver, 'generateSchema')];
    // Nest starts no driver in an application without an HTTP server.
    const { httpAdapterHost } = driver;
    if (application && httpAdapterHost?.httpAdapter) calls.push(watchCalls(driver, 'start'));
    await onModuleInit.call(this);
    const isNeeded = application !== undefined || decoratedClasses().length > 0;
    assertHookWorks(!isNeeded || calls.every((wasCalled) => wasCalled()), 'follow the start of GraphQLModule');
  };
}
