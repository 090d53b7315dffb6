import { defineFormat } from './define-format';

const FAULT = /[^a-z\d-]|^-|--|-$/;

export const slug = defineFormat({
  name: 'slug',
  description: 'A slug: lower-case letters and digits, joined by single hyphens.',
  example: { passes: 'my-post', fails: 'My post' },
  message: 'Use only a to z and digits, joined by single hyphens.',
  keywords: () => ({ pattern: '^[a-z0-9-]+$', not: { pattern: '^-|--|-$' } }),
  accepts: (text) => !FAULT.test(text),
});
