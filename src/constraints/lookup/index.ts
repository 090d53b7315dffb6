export { exists } from './exists';
export { notTaken } from './not-taken';
