import { defineBuiltIn } from '../../core/define';
import { compileCondition } from '../../engine/plan/condition';
import { ALLOW_ABSENT, CONDITION_OPTIONS, describeCondition, verifyValues } from './condition';

export const expression = defineBuiltIn({
  name: 'expression',
  description: 'Requires that a condition holds. An unknown result passes.',
  example: { options: { expression: 'value <= this.rooms * 4' }, siblings: { rooms: 2 }, passes: 8, fails: 9 },
  onObjects: true,
  checksNull: true,
  receives: 'parsed',
  options: {
    ...CONDITION_OPTIONS,
    negate: { type: 'boolean', default: false, description: 'Requires that it does not hold.' },
    allowAbsent: ALLOW_ABSENT,
    at: { type: 'target', description: 'The field to report at. Default: where the rule stands.' },
  },
  defaultOption: 'expression',
  messages: { EXPRESSION_FAILED: 'Check this value.' },
  verify: ({ values }) => verifyValues(values),
  describe: ({ expression: condition, negate }) =>
    typeof condition === 'string'
      ? `Must ${negate ? 'not ' : ''}satisfy ${describeCondition(condition)}.`
      : 'Must satisfy a condition on the server.',
  prepare: (options, location) => ({
    holds: compileCondition(options.expression, { options, definition: {} }, location),
    negate: options.negate,
    allowAbsent: options.allowAbsent,
    failure: { code: 'EXPRESSION_FAILED', sibling: options.at },
  }),
  check: (value, { holds, negate, allowAbsent, failure }, tools, _parent, owner) =>
    !(allowAbsent && value === undefined) && holds(value, owner, tools) === negate ? failure : undefined,
});
