import { defineConstraint } from '../../core/definition';

export const isNull = /* @__PURE__ */ defineConstraint({
  name: 'isNull',
  description: 'Accepts only null and an absent value.',
  messages: { NOT_NULL: 'Leave this field out.' },
  describe: () => 'Must be null or left out.',
  jsonSchema: () => ({ const: null }),
  check: () => ({ code: 'NOT_NULL' }),
});
