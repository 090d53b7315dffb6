export { emptyToNull } from './empty-to-null';
export { lowercase, normalize, trim, uppercase } from './text';
