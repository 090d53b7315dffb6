export { callback } from './callback';
export { expression } from './expression';
export { standardSchema } from './standard-schema';
