export { notBlank } from './not-blank';
export { notNull } from './not-null';
export { type } from './type';
