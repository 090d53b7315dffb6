export { useValidation } from '../integrations/envelop/plugin';
