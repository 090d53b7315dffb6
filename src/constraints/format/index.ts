export { date } from './date';
export { email } from './email';
export { ip } from './ip';
export { url } from './url';
export { uuid } from './uuid';
