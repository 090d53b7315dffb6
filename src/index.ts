export { validationPlugin } from './apollo/plugin';
export { defineConstraint } from './core/definition';
export { sequence } from './core/groups';
export { DeclarationError } from './core/problem';
export type { Violation } from './core/violation';
export { applyValidation } from './graphql/apply';
export type { ValidationOptions } from './graphql/options';
export { constraintTypeDefs, createConstraintTypeDefs } from './graphql/type-defs';
export { violationError } from './graphql/violation-error';
