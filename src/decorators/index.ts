export * from './constraint-decorators';
export { createDecorator, GroupProvider, GroupSequence, RulesOf, Stored, Validate } from './decorators';
