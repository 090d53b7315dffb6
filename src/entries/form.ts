export { createFormSchema, createPlainFormSchema } from '../client/form/declared';
export type { FormOptions, FormSchema } from '../client/form/schema';
export type { TypeSpec } from '../client/form/spec';
