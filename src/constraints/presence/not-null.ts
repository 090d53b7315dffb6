import { defineBuiltIn } from '../../core/define';

export const notNull = /* @__PURE__ */ defineBuiltIn({
  name: 'notNull',
  description: 'Refuses null and an absent value.',
  example: { passes: '', fails: null },
  checksNull: true,
  passesIfPresent: () => true,
  options: {
    allowAbsent: { type: 'boolean', default: false, description: 'Accepts an absent value, as in a partial update.' },
  },
  receives: 'parsed',
  messages: { IS_NULL: 'Provide a value.' },
  describe: ({ allowAbsent }) => (allowAbsent === true ? 'May be left out, but not null.' : 'Required.'),
  jsonSchema: () => ({ not: { type: 'null' } }),
  check: (value, { allowAbsent }) =>
    value === null || (value === undefined && !allowAbsent) ? { code: 'IS_NULL' } : undefined,
});
