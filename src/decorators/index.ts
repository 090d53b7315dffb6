export * from './constraint-decorators';
export { createDecorator, GroupProvider, GroupSequence, Validate } from './decorators';
