export { plugin } from '../tools/codegen/plugin';
export { printSchemaWithRules } from '../graphql/print/print-rules';
