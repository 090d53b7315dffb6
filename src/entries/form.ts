export { createFormSchema, createPlainFormSchema, type FormOptions, type FormSchema } from '../client/form/schema';
export type { TypeSpec } from '../client/form/spec';
