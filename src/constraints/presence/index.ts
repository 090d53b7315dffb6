export { blank } from './blank';
export { isFalse, isTrue } from './booleans';
export { isNull } from './is-null';
export { notBlank } from './not-blank';
export { notNull } from './not-null';
export { present } from './present';
export { type } from './type';
