export { plugin } from '../codegen/plugin';
export { printSchemaWithRules } from '../graphql/print-rules';
