// In this folder undefined is SQL's "unknown", and NaN is the result of operands of the wrong type.
import type { Relation } from '../core/definition';
import { isObject, readProperty } from '../core/value-type';
import { unwrapOperand } from '../values/content';
import { isNumeral } from '../values/decimal';
import { equal } from '../values/equal';
import { Id, Interpreted, Numeral, withoutInterpretation } from '../values/interpreted';
import type { Zone } from '../values/local-times';
import { oncePerLongText } from '../values/long-text';
import { isNumeric, isWhole, toNumber } from '../values/numbers';
import { holds, order } from '../values/order';
import { countCodePoints } from '../values/text';
import type { BinaryOperator, UnaryOperator } from './ast';

export type ArithmeticOperator = '..' | '+' | '-' | '*' | '%' | '/' | '**';

export type Operation = (left: unknown, right: unknown, zone?: Zone) => unknown;

export function truthOf(value: unknown): boolean | undefined {
  if (typeof value === 'boolean' || value === undefined) return value;
  if (value instanceof Interpreted) return isNumeric(value) ? order(value, 0) !== 0 : value.text !== '';
  return Array.isArray(value) ? value.length > 0 : !!value;
}

/** Undefined for what is no text. */
export function textIn(operand: unknown): string | undefined {
  const text = withoutInterpretation(unwrapOperand(operand));
  return typeof text === 'string' ? text : undefined;
}

const lengthOfText = /* @__PURE__ */ oncePerLongText(countCodePoints);

function lengthOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  const text = textIn(value);
  return text === undefined ? NaN : lengthOfText(text);
}

/** Reads one property or element. Undefined if there is none. */
export function readKey(owner: unknown, key: unknown): unknown {
  if (owner === null || owner === undefined) return undefined;
  if (!isObject(owner) || Array.isArray(owner) || owner instanceof Interpreted) {
    if (key === 'length') return lengthOf(owner);
    return Array.isArray(owner) && isNumeric(key) ? owner[toNumber(key)] : undefined;
  }
  const name = key === null ? undefined : joinable(key);
  const value = name === undefined ? undefined : readProperty(owner, name);
  return typeof value === 'function' ? undefined : value;
}

export function inRange(given: unknown, from: unknown, to: unknown): boolean | undefined {
  if (given === undefined || from == null || to == null) return undefined;
  const value = given instanceof Id && isNumeral(given.text) ? new Numeral(given.text) : unwrapOperand(given);
  return isWhole(value) && isWhole(from) && isWhole(to) && order(value, from) * order(value, to) <= 0;
}

export function includes(value: unknown, list: unknown, zone?: Zone, areEqual: Operation = equal): boolean {
  if (list instanceof Set) return list.has(value) || (isObject(value) && includes(value, [...list], zone, areEqual));
  return Array.isArray(list) && list.some((member) => areEqual(value, member, zone));
}

export function onTexts(test: (left: string, right: string) => boolean): Operation {
  return (left, right) => {
    const [one, other] = [textIn(left), textIn(right)];
    return one !== undefined && other !== undefined && test(one, other);
  };
}

function ordering(relation: Relation): Operation {
  return (left, right) => (left === null || right === null ? undefined : holds(relation, order(left, right)));
}

function joinable(value: unknown): string | undefined {
  if (value === null) return '';
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value))
    ? String(value)
    : textIn(value);
}

/** The operators that need both operands. Neither is unknown when they are called. */
export const BINARY: Record<
  Exclude<BinaryOperator, ArithmeticOperator | 'and' | 'or' | '??' | '?:' | '==' | '!=' | 'not in'>,
  Operation
> = {
  xor: (left, right) => truthOf(left) !== truthOf(right),
  '<': ordering('<'),
  '<=': ordering('<='),
  '>': ordering('>'),
  '>=': ordering('>='),
  in: includes,
  contains: onTexts((left, right) => left.includes(right)),
  'starts with': onTexts((left, right) => left.startsWith(right)),
  'ends with': onTexts((left, right) => left.endsWith(right)),
  '~': (left, right) => {
    const [start, end] = [joinable(left), joinable(right)];
    return start === undefined || end === undefined ? NaN : start + end;
  },
};

export const UNARY: Record<Exclude<UnaryOperator, ArithmeticOperator>, (operand: unknown) => unknown> = {
  not: (operand) => !truthOf(operand),
  length: (operand) => (operand === null ? null : lengthOf(operand)),
};
