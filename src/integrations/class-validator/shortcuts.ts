// Values that the library's commonest validators surely accept. As with the planner's shortcuts, the validator decides on
// all others. A call passes three of the library's functions, and `isEmail` costs more than all else in a small request.
import { ownEntry, type UserValue } from '../../core/value-type';
import type { Entry } from './entries';
import { isFrom, type Decorator } from './equivalents';

export type Shortcut = (value: unknown) => boolean;

const ORDINARY_ADDRESS = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}$/i;
/** No part of so short an address can be too long. */
const SHORT_ADDRESS = 64;
/** The library counts a surrogate pair as one, and a variation selector as none. Both lie above this. */
const FIRST_SURROGATE = 0xd800;

const isAddress: Shortcut = (value) =>
  typeof value === 'string' && value.length <= SHORT_ADDRESS && ORDINARY_ADDRESS.test(value);

function hasLength(min: number, max = Infinity): Shortcut {
  return (value) => {
    if (typeof value !== 'string' || !(value.length >= min && value.length <= max)) return false;
    for (let index = 0; index < min; index++) if (value.charCodeAt(index) >= FIRST_SURROGATE) return false;
    return true;
  };
}

function isBetween(min: number, max: number): Shortcut {
  return (value) => typeof value === 'number' && value >= min && value <= max;
}

const lacksOptions = (options: object | undefined): boolean => Object.keys(options ?? {}).length === 0;
const areNumbers = (...bounds: unknown[]): boolean => bounds.every((one) => typeof one === 'number');

/** By the name that class-validator records. `of` gives false for arguments that it does not cover. */
const SHORTCUTS: Readonly<Record<string, Decorator & { readonly of: (...args: UserValue[]) => Shortcut | false }>> = {
  isEmail: { decorator: 'IsEmail', arity: 1, of: (options) => lacksOptions(options) && isAddress },
  isLength: { decorator: 'Length', arity: 2, of: (min, max = Infinity) => areNumbers(min, max) && hasLength(min, max) },
  minLength: { decorator: 'MinLength', arity: 1, of: (min) => areNumbers(min) && hasLength(min) },
  maxLength: { decorator: 'MaxLength', arity: 1, of: (max) => areNumbers(max) && hasLength(0, max) },
  min: { decorator: 'Min', arity: 1, of: (min) => areNumbers(min) && isBetween(min, Infinity) },
  max: { decorator: 'Max', arity: 1, of: (max) => areNumbers(max) && isBetween(-Infinity, max) },
  isInt: { decorator: 'IsInt', arity: 0, of: () => Number.isInteger },
  isNumber: { decorator: 'IsNumber', arity: 1, of: (options) => lacksOptions(options) && Number.isFinite },
  matches: {
    decorator: 'Matches',
    arity: 2,
    // A global or sticky pattern remembers where it stopped.
    of: (pattern) =>
      pattern instanceof RegExp &&
      !pattern.global &&
      !pattern.sticky &&
      ((value): boolean => typeof value === 'string' && pattern.test(value)),
  },
};

export function shortcutOf(entry: Entry): Shortcut | undefined {
  const known = ownEntry(SHORTCUTS, entry.name ?? '');
  return (known && isFrom(entry, known) && known.of(...(entry.constraints ?? []))) || undefined;
}
