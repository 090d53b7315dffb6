// The option `fromInputs`: HTML controls give text, whatever the field's type.
import type { Shape } from '../../core/shape';
import { isNumeral } from '../../values/decimal';

/** What a control's value stands for. Undefined if it stands for a missing value. */
export function fromInput(given: unknown, shape: Shape): unknown {
  if (typeof given !== 'string') return given;
  const name = shape.kind === 'scalar' && shape.name;
  const isNumber = name === 'Int' || name === 'Float';
  const text = isNumber ? given.trim() : given;
  if (text === '') return shape.nonNull ? (name === 'String' ? text : undefined) : null;
  if (name === 'Boolean' && /^(true|on|false)$/.test(text)) return text !== 'false';
  return isNumber && isNumeral(text) && isFinite(+text) ? +text : text;
}

type AsInput<Value> = Value extends number | boolean
  ? Value | string
  : Value extends string
    ? Value | ''
    : Value extends (infer Item)[]
      ? AsInput<Item>[]
      : Value extends Date | Blob
        ? Value | ''
        : Value extends object
          ? AsInputs<Value>
          : Value;

/** The values of a form whose controls give text. */
export type AsInputs<Values> = { [Key in keyof Values]: AsInput<Values[Key]> };
