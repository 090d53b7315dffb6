import { defineConstraint } from '../../core/definition';

export const present = /* @__PURE__ */ defineConstraint({
  name: 'present',
  description: 'Refuses an absent value. Null passes.',
  checksNull: true,
  messages: { MISSING_FIELD: 'Include this field.' },
  describe: () => 'Must be given, even if null.',
  check: (value) => (value === undefined ? { code: 'MISSING_FIELD' } : undefined),
});
