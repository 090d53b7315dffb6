import { defineBuiltIn } from '../../core/define';

export const present = /* @__PURE__ */ defineBuiltIn({
  name: 'present',
  description: 'Refuses an absent value. Null passes.',
  example: { type: 'String', passes: null, fails: undefined },
  checksNull: true,
  receives: 'parsed',
  messages: { MISSING_FIELD: 'Include this field.' },
  describe: () => 'Must be given, even if null.',
  check: (value) => (value === undefined ? { code: 'MISSING_FIELD' } : undefined),
});
