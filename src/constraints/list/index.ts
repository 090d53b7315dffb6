export { choice } from './choice';
export { count } from './count';
export { unique } from './unique';
