export { buildValidatedSchema } from '../type-graphql/build';
export * from '../type-graphql/constraint-decorators';
export { createDecorator, GroupProvider, GroupSequence, Validate } from '../type-graphql/decorators';
export { mappingOf } from '../type-graphql/mapping';
