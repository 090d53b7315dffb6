import { defineFormat } from './define-format';

export const json = defineFormat({
  name: 'json',
  description: 'JSON text.',
  example: { passes: '[1, 2]', fails: '[1, 2' },
  message: 'Enter valid JSON.',
  keywords: () => ({ contentMediaType: 'application/json' }),
  accepts(text) {
    try {
      JSON.parse(text);
      return true;
    } catch {
      return false;
    }
  },
});
