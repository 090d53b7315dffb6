import {
  ConfigurableModuleBuilder,
  Module,
  type ConfigurableModuleAsyncOptions,
  type DynamicModule,
} from '@nestjs/common';
import { ApplicationConfig, ExternalContextCreator } from '@nestjs/core';
import type { StatedContext, UserValue } from '../../core/value-type';
import { ValidatedApplication } from './graphql-module';
import type { VerdictModuleOptions } from './guard-endpoint';
import { hookHandlerCalls } from './handler-calls';

const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder<VerdictModuleOptions>()
  .setClassMethodName('forRoot')
  .build();

/** Validates the arguments of every `GraphQLModule` in the application, after guards and before pipes. */
export class VerdictModule extends ConfigurableModuleClass {
  static override forRoot<Context = UserValue>(
    options: VerdictModuleOptions<StatedContext<Context>> = {},
  ): DynamicModule {
    return super.forRoot(options);
  }

  static override forRootAsync<Context = UserValue>(
    options: ConfigurableModuleAsyncOptions<VerdictModuleOptions<StatedContext<Context>>, 'create'>,
  ): DynamicModule {
    return super.forRootAsync(options);
  }
}

// Nest makes all providers before it initialises any module, so the order of imports does not matter.
Module({
  providers: [
    {
      provide: ValidatedApplication,
      inject: [ApplicationConfig, ExternalContextCreator],
      useFactory: async (config: ApplicationConfig, creator: ExternalContextCreator): Promise<ValidatedApplication> => {
        const application = new ValidatedApplication(config);
        await hookHandlerCalls(creator);
        return application;
      },
    },
    {
      provide: Symbol('options of the application'),
      inject: [ValidatedApplication, MODULE_OPTIONS_TOKEN],
      useFactory: (application: ValidatedApplication, options?: VerdictModuleOptions | null): VerdictModuleOptions =>
        (application.options = options ?? {}),
    },
  ],
})(VerdictModule);
