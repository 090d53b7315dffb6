export { all } from './all';
export { atLeastOneOf } from './at-least-one-of';
export { collection } from './collection';
export { optional, required } from './member';
export { sequentially } from './sequentially';
export { switchOn } from './switch-on';
export { valid } from './valid';
export { when } from './when';
