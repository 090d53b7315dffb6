import { defineBuiltIn } from '../../core/define';

export const blank = /* @__PURE__ */ defineBuiltIn({
  name: 'blank',
  description: 'Accepts only the empty string, null and an absent value.',
  example: { passes: '', fails: 'spam' },
  messages: { NOT_BLANK: 'Leave this field empty.' },
  describe: () => 'Must be empty.',
  jsonSchema: () => ({ enum: ['', null] }),
  check: (value) => (value === '' ? undefined : { code: 'NOT_BLANK' }),
});
