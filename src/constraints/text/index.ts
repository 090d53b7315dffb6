export { length } from './length';
export { regex } from './regex';
