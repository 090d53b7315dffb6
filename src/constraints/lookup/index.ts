export { exists } from './exists';
export { immutable } from './immutable';
export { notTaken } from './not-taken';
