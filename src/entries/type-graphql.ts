export { buildValidatedSchema } from '../integrations/type-graphql/build';
export * from '../integrations/type-graphql/constraint-decorators';
export { createDecorator, GroupProvider, GroupSequence, Validate } from '../integrations/type-graphql/decorators';
export { mappingOf } from '../integrations/type-graphql/mapping';
