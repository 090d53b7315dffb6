import type { Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import { compileCondition } from '../../engine/plan/condition';
import { isRecordFound } from '../../values/records';
import { describeKey, LOOKUP_OPTIONS, prepareLookup, verifyLookup } from './lookup-rule';

const VARIABLES = ['record'];

export const exists = defineBuiltIn({
  name: 'exists',
  description: 'Requires that a lookup finds a record for the value.',
  example: { options: { lookup: 'userByEmail' }, passes: 'ada@example.com', fails: 'kim@example.com' },
  onObjects: true,
  receives: 'parsed',
  variables: VARIABLES,
  options: {
    ...LOOKUP_OPTIONS,
    where: {
      type: 'expression',
      description: 'A condition on `record`. If it is false or unknown, the record counts as not found.',
    },
  },
  defaultOption: 'lookup',
  perElement: ({ fields }) => fields === undefined,
  messages: { NOT_FOUND: 'Choose an existing entry.' },
  verifyLocation: verifyLookup,
  describe: (options) =>
    `${describeKey(options)} refer to something that exists${options.where ? ' and meets a condition on the server' : ''}.`,
  prepare(options, location) {
    const { ask, failure } = prepareLookup(options, 'NOT_FOUND');
    return {
      ask,
      failure,
      refuseMissing: (answer: unknown): Failure | undefined => (isRecordFound(answer) ? undefined : failure),
      accepts:
        options.where === undefined
          ? undefined
          : compileCondition(options.where, { options, definition: { variables: VARIABLES } }, location),
    };
  },
  check: (value, { ask, failure, refuseMissing, accepts }, tools, parent, owner) =>
    ask(value, tools, parent)?.map(
      accepts
        ? (record): Failure | undefined =>
            refuseMissing(record) ?? (accepts(value, owner, tools, record) ? undefined : failure)
        : refuseMissing,
    ),
});
