export { callback } from './callback';
export { expression } from './expression';
