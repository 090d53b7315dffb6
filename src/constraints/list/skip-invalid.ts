import { constraintOf, type Constraint } from '../../core/define';
import type { Definition } from '../../core/definition';
import { printShape } from '../../core/shape';
import { describeCondition } from '../custom/condition';

const OPTIONS = {
  if: { type: 'expression', description: 'Skips only while this holds, so that a client can choose. Default: always.' },
} as const;

export const skipInvalid: Constraint<typeof OPTIONS> = /* @__PURE__ */ constraintOf({
  name: 'skipInvalid',
  description: 'Takes the elements that have an error out of a list, instead of refusing the call.',
  example: { type: '[Int]', passes: [1, 2] },
  skipsInvalid: true,
  onObjects: false,
  perElement: false,
  options: OPTIONS,
  defaultOption: 'if',
  verifyLocation: (_options, { shape }) =>
    shape && shape.kind !== 'list'
      ? {
          cause: `skipInvalid takes elements out of a list, but this is ${printShape(shape)}.`,
          mend: 'Move it to the list.',
        }
      : undefined,
  describe: ({ if: condition }) =>
    `${condition ? `If ${describeCondition(condition as string)}, invalid` : 'Invalid'} elements are left out, with a warning.`,
} satisfies Partial<Definition>);
