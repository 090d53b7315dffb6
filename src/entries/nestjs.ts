import { hookGraphQLModule } from '../integrations/nestjs/graphql-module';
import { trackFieldCopies } from '../integrations/nestjs/mapped-types';

export * from '../decorators';
export { VerdictModule } from '../integrations/nestjs/module';
export { VerdictPipe, type VerdictPipeOptions } from '../integrations/nestjs/verdict-pipe';
export type { VerdictModuleOptions } from '../integrations/nestjs/guard-endpoint';

// Neither can wait for VerdictModule: `PartialType` runs while classes load, and an application may lack the module.
trackFieldCopies();
hookGraphQLModule();
