// The option `fromInputs`: HTML controls give text, whatever the field's type.
import type { Shape } from '../../core/shape';
import { isRecord } from '../../core/value-type';
import { isNumeral } from '../../values/decimal';
import { parseShape, type Types } from './types';
import { DEEPEST_WALK } from './unknown';

/**
 * Whether nothing is entered in a control, or in any control of a list or a section. An unticked checkbox gives false.
 * `empty` collects the blank controls that are no checkboxes.
 */
export function isBlank(given: unknown, shape: Shape, types: Types, empty: unknown[] = [], depth = 0): boolean {
  const isBlankPart = (part: unknown, of: Shape): boolean =>
    depth < DEEPEST_WALK && isBlank(part, of, types, empty, depth + 1);
  if (shape.kind === 'list' && Array.isArray(given)) return given.every((item) => isBlankPart(item, shape.of));
  if (shape.kind === 'object' && isRecord(given))
    return Object.entries(types.get(shape.name)?.fields ?? {}).every(
      ([name, { type }]) => !(name in given) || isBlankPart(given[name], parseShape(type, types)),
    );
  if (given !== false) empty.push(given);
  return !given && given !== 0;
}

/** Converts an HTML control's value to the field's type. Undefined if it stands for a missing value. */
export function fromInput(given: unknown, shape: Shape, types: Types): unknown {
  // React Hook Form gives false for a group of one checkbox that is not ticked.
  if (given === false && shape.kind === 'list' && (shape.of as { name?: string }).name !== 'Boolean') return [];
  const empty: unknown[] = [];
  // A blank optional section becomes null, unless it has only checkboxes, where false is a real answer.
  if (
    shape.kind === 'object' &&
    !shape.nonNull &&
    isRecord(given) &&
    isBlank(given, shape, types, empty) &&
    empty.length > 0
  )
    return null;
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
