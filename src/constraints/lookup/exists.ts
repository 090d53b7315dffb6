import type { Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import { describeKey, isRecordFound, LOOKUP_OPTIONS, prepareLookup, verifyLookup } from './lookup-rule';

export const exists = defineBuiltIn({
  name: 'exists',
  description: 'Requires that a lookup finds a record for the value.',
  example: { options: { lookup: 'userByEmail' }, passes: 'ada@example.com', fails: 'kim@example.com' },
  onObjects: true,
  receives: 'parsed',
  options: LOOKUP_OPTIONS,
  defaultOption: 'lookup',
  perElement: ({ fields }) => fields === undefined,
  messages: { NOT_FOUND: 'Choose an existing entry.' },
  verifyLocation: verifyLookup,
  describe: (options) => `${describeKey(options)} refer to something that exists.`,
  prepare(options) {
    const { ask, failure } = prepareLookup(options, 'NOT_FOUND');
    return { ask, judge: (answer: unknown): Failure | undefined => (isRecordFound(answer) ? undefined : failure) };
  },
  check: (value, { ask, judge }, tools, parent) => ask(value, tools, parent)?.map(judge),
});
