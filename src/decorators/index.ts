export * from './constraint-decorators';
export { createDecorator, GroupProvider, GroupSequence, RulesOf, Validate } from './decorators';
