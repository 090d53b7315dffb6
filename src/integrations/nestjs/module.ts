import { ConfigurableModuleBuilder, Module, type DynamicModule } from '@nestjs/common';
import { ApplicationConfig, ExternalContextCreator } from '@nestjs/core';
import { registerApplication } from './graphql-module';
import type { VerdictModuleOptions } from './guard-endpoint';
import { hookHandlerCalls } from './handler-calls';

const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder<VerdictModuleOptions>()
  .setClassMethodName('forRoot')
  .build();

/** Validates the arguments of every `GraphQLModule` in the application, after guards and before pipes. */
export class VerdictModule extends ConfigurableModuleClass {
  static override forRoot(options: VerdictModuleOptions = {}): DynamicModule {
    return super.forRoot(options);
  }
}

// Nest makes all providers before it initialises any module, so the order of imports does not matter.
Module({
  providers: [
    {
      provide: Symbol('graphql-verdict'),
      inject: [MODULE_OPTIONS_TOKEN, ApplicationConfig, ExternalContextCreator],
      useFactory: async (options: VerdictModuleOptions, config: ApplicationConfig, creator: ExternalContextCreator) => {
        const application = registerApplication(config, options);
        await hookHandlerCalls(creator);
        return application;
      },
    },
  ],
})(VerdictModule);
