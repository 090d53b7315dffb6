export { zh } from '../../locales/zh';
