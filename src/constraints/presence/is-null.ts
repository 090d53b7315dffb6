import { defineBuiltIn } from '../../core/define';

export const isNull = /* @__PURE__ */ defineBuiltIn({
  name: 'isNull',
  description: 'Accepts only null and an absent value.',
  example: { passes: null, fails: '' },
  receives: 'parsed',
  messages: { NOT_NULL: 'Leave this field out.' },
  describe: () => 'Must be null or left out.',
  jsonSchema: () => ({ const: null }),
  check: () => ({ code: 'NOT_NULL' }),
});
