import { constraintOf, type Constraint } from '../../core/define';
import type { Definition } from '../../core/definition';
import { printShape } from '../../core/shape';
import { describeCondition } from '../custom/condition';

/** Spelt out, so that the build can give the option its doc comment. */
type Options = Readonly<{ if: { readonly type: 'expression'; readonly description: string } }>;

const OPTIONS: Options = {
  if: { type: 'expression', description: 'Skips only while this holds, so that a client can choose. Default: always.' },
};

export const skipInvalid: Constraint<Options> = /* @__PURE__ */ constraintOf({
  name: 'skipInvalid',
  description: 'Takes the elements that have an error out of a list, instead of refusing the call.',
  example: { type: '[Address]', passes: [{ city: 'Bonn' }, { city: '' }], becomes: [{ city: 'Bonn' }] },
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
