import { defineBuiltIn } from '../../core/define';
import type { PlanningContext } from '../../engine/plan/context';
import type { Owner } from '../../engine/run/owner';
import { readProperty } from '../../core/value-type';

export const immutable = /* @__PURE__ */ defineBuiltIn({
  name: 'immutable',
  description: 'Requires that the value equals the stored one. Its type needs `stored`.',
  example: { stored: 'EUR', passes: 'EUR', fails: 'USD' },
  readsRecord: true,
  checksNull: true,
  perElement: false,
  onObjects: false,
  receives: 'parsed',
  messages: { CANNOT_CHANGE: 'This cannot be changed.' },
  describe: () => 'Cannot be changed.',
  prepare: (_options, location) => (location as PlanningContext).field,
  check(_value, field, _tools, _parent, owner) {
    const { update, sent } = owner as Owner;
    if (!update?.record || !field || readProperty(sent as object, field.name) === undefined) return undefined;
    update.requireProperty(field.name);
    return update.isUnchanged(field.name) ? undefined : { code: 'CANNOT_CHANGE' };
  },
});
