import type { ApplicationConfig } from '@nestjs/core';
import type { OnApplicationBootstrap } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { DeclarationError, type Fault } from '../../core/problem';
import { guardEndpoint, refuseDecorators, type VerdictModuleOptions } from './guard-endpoint';
import type { Driver } from './internals';

const applications = new WeakMap<ApplicationConfig, { readonly options: VerdictModuleOptions; endpoints: number }>();

function setUpError(fault: Fault): DeclarationError {
  return new DeclarationError([{ coordinate: 'VerdictModule', ...fault }]);
}

/** Gives the application's endpoints their options. The result stops start-up if no endpoint has asked for them. */
export function registerApplication(config: ApplicationConfig, options: VerdictModuleOptions): OnApplicationBootstrap {
  if (applications.has(config))
    throw setUpError({ cause: 'It is set up twice.', mend: 'Call forRoot or forRootAsync once, in the root module.' });
  const application = { options, endpoints: 0 };
  applications.set(config, application);
  return {
    onApplicationBootstrap(): void {
      if (application.endpoints > 0) return;
      throw setUpError({
        cause: 'It found no GraphQLModule, so nothing is validated.',
        mend: 'Import one. If you have, make sure that only one copy of @nestjs/graphql is installed.',
      });
    },
  };
}

/** `GraphQLModule` has no hook for other modules. It builds and serves its schema in `onModuleInit`, through its driver. */
export function hookGraphQLModule(): void {
  const { onModuleInit } = GraphQLModule.prototype;
  GraphQLModule.prototype.onModuleInit = function (): Promise<void> {
    const driver = this.graphQlAdapter as unknown as Driver;
    const application = applications.get(driver.applicationConfig);
    if (application) {
      application.endpoints++;
      guardEndpoint(driver, application.options);
    } else refuseDecorators(driver);
    return onModuleInit.call(this);
  };
}
