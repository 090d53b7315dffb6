export { classValidator } from '../integrations/class-validator/class-validator';
