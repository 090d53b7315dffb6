import { defineBuiltIn } from '../../core/define';
import { compileCondition } from '../../engine/plan/condition';
import { isRecordFound } from '../../values/records';
import { describeKey, LOOKUP_OPTIONS, prepareLookup, verifyLookup } from './lookup-rule';

const VARIABLES = ['record'];

export const notTaken = defineBuiltIn({
  name: 'notTaken',
  description: 'Requires that a lookup finds no record for the value.',
  example: { options: { lookup: 'userByEmail' }, passes: 'kim@example.com', fails: 'ada@example.com' },
  onObjects: true,
  receives: 'parsed',
  variables: VARIABLES,
  options: {
    ...LOOKUP_OPTIONS,
    unless: {
      type: 'expression',
      description: "Excuses the record that was found, such as the caller's own. It may also read `record`.",
    },
  },
  defaultOption: 'lookup',
  perElement: ({ fields }) => fields === undefined,
  messages: { ALREADY_TAKEN: 'This is already taken.' },
  verifyLocation: verifyLookup,
  describe: (options) => `${describeKey(options)} not be taken${options.unless ? ' by another' : ' already'}.`,
  prepare: (options, location) => ({
    ...prepareLookup(options, 'ALREADY_TAKEN'),
    excuses:
      options.unless === undefined
        ? undefined
        : compileCondition(options.unless, { options, definition: { variables: VARIABLES } }, location, 'warn'),
  }),
  check: (value, { ask, failure, excuses }, tools, parent, owner) =>
    ask(value, tools, parent)?.map((record) =>
      !isRecordFound(record) || excuses?.(value, owner, tools, record) ? undefined : failure,
    ),
});
