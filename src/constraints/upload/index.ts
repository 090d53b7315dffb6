export { file } from './file';
export { image } from './image';
