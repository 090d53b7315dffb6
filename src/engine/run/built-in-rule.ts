import type { BoundRule, Definition } from '../../core/definition';
import { ENGINE_MESSAGES } from '../../core/messages';

const definition: Definition = { name: 'type', description: '', options: {}, messages: ENGINE_MESSAGES };

/** The rule for violations that no declared rule causes: a wrong type, too deep an input, a failed coercion. */
export const BUILT_IN_RULE: BoundRule = {
  definition,
  options: {},
  refs: /* @__PURE__ */ new Map(),
  groups: [],
  memberOf: /* @__PURE__ */ new Set(),
  owner: '',
  namesGroups: false,
  children: [],
  declared: { definition, options: {} },
};
