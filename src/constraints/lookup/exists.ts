import { defineBuiltIn } from '../../core/definition';
import { describeKey, LOOKUP_OPTIONS, prepareLookup, verifyLookup } from './lookup-rule';

export const exists = defineBuiltIn({
  name: 'exists',
  description: 'Requires that a lookup finds a record for the value.',
  onObjects: true,
  internalValues: true,
  options: LOOKUP_OPTIONS,
  defaultOption: 'lookup',
  perElement: ({ fields }) => fields === undefined,
  messages: { NOT_FOUND: 'Choose an existing entry.' },
  verifyPlace: verifyLookup,
  describe: (options) => `${describeKey(options)} refer to something that exists.`,
  prepare: (options, place) => prepareLookup(options, place, 'NOT_FOUND'),
  check: async (value, { find, failure }, tools, parent) =>
    (await find(value, tools, parent)) === null ? failure : undefined,
});
