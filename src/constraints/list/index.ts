export { choice } from './choice';
export { count } from './count';
export { skipInvalid } from './skip-invalid';
export { unique } from './unique';
