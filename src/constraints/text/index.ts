export { length } from './length';
export { notCompromisedPassword } from './not-compromised-password';
export { passwordStrength } from './password-strength';
export { regex } from './regex';
export { contains, endsWith, notContains, startsWith } from './substrings';
export { wordCount } from './word-count';
