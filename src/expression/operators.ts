// In this folder undefined is SQL's "unknown", and NaN is the result of operands of the wrong type.
import { isDate, readProperty } from '../core/value-type';
import type { BinaryOperator, UnaryOperator } from './ast';
import { equal, isNumeric, isObject, order, timeOf } from './compare';

type Operation = (left: unknown, right: unknown) => unknown;

/** The longest range that is built as a list. `in` needs no list. */
const MAX_RANGE = 1000;

export function truthOf(value: unknown): boolean | undefined {
  if (typeof value === 'boolean' || value === undefined) return value;
  return Array.isArray(value) ? value.length > 0 : !!value;
}

function lengthOf(value: unknown): number {
  if (typeof value !== 'string') return Array.isArray(value) ? value.length : NaN;
  let length = 0;
  for (let index = 0; index < value.length; length++) index += (value.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return length;
}

/** One step of a path, or undefined if there is no such data. */
export function readKey(owner: unknown, key: unknown): unknown {
  if (owner === null || owner === undefined) return undefined;
  if (!isObject(owner) || Array.isArray(owner)) {
    if (key === 'length') return lengthOf(owner);
    return Array.isArray(owner) && isNumeric(key) ? owner[Number(key)] : undefined;
  }
  const value = typeof key === 'string' || isNumeric(key) ? readProperty(owner, String(key)) : undefined;
  return typeof value === 'function' ? undefined : value;
}

function isWhole(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isInteger(value);
}

export function inRange(value: unknown, from: unknown, to: unknown): boolean | undefined {
  if (value === undefined || from == null || to == null) return undefined;
  return isWhole(value) && isWhole(from) && isWhole(to) && order(value, from) * order(value, to) <= 0;
}

function buildRange(from: unknown, to: unknown): unknown {
  if (!isWhole(from) || !isWhole(to)) return NaN;
  const distance = Number(to) - Number(from);
  const length = Math.abs(distance) + 1;
  return length <= MAX_RANGE ? Array.from({ length }, (_, index) => add(from, distance < 0 ? -index : index)) : NaN;
}

function includes(value: unknown, list: unknown): boolean {
  if (!Array.isArray(list)) return list instanceof Set && list.has(value);
  for (let index = 0; index < list.length; index++) if (equal(value, list[index])) return true;
  return false;
}

/** `exact` operations stay in bigints. The others cannot: a quotient has a fraction, and a power has no bound. */
function calculate(
  left: unknown,
  right: unknown,
  operate: (left: number, right: number) => number,
  exact = true,
): unknown {
  if (left === null || right === null) return undefined;
  if (typeof left === 'number' && typeof right === 'number') return operate(left, right);
  if (!isNumeric(left) || !isNumeric(right)) return NaN;
  const convert = (exact && isWhole(left) && isWhole(right) ? BigInt : Number) as typeof Number;
  return operate(convert(left), convert(right));
}

const sum = (left: number, right: number): number => left + right;
const difference = (left: number, right: number): number => left - right;
const product = (left: number, right: number): number => left * right;
const quotient = (left: number, right: number): number => (right ? left / right : NaN);
const remainder = (left: number, right: number): number => (right ? left % right : NaN);
const add: Operation = (left, right) => calculate(left, right, sum);

function textOf(value: unknown): string | undefined {
  if (value === null) return '';
  return typeof value === 'string' || (isNumeric(value) && !Number.isNaN(value)) ? String(value) : undefined;
}

/** The operators that need both operands. Neither is unknown when they are called. */
export const BINARY: Record<Exclude<BinaryOperator, 'and' | 'or' | '??' | '?:'>, Operation> = {
  xor: (left, right) => truthOf(left) !== truthOf(right),
  '==': equal,
  '!=': (left, right) => !equal(left, right),
  '<': (left, right) => (left === null || right === null ? undefined : order(left, right) < 0),
  '<=': (left, right) => (left === null || right === null ? undefined : order(left, right) <= 0),
  '>': (left, right) => (left === null || right === null ? undefined : order(left, right) > 0),
  '>=': (left, right) => (left === null || right === null ? undefined : order(left, right) >= 0),
  in: includes,
  'not in': (left, right) => !includes(left, right),
  contains: (left, right) => typeof left === 'string' && typeof right === 'string' && left.includes(right),
  'starts with': (left, right) => typeof left === 'string' && typeof right === 'string' && left.startsWith(right),
  'ends with': (left, right) => typeof left === 'string' && typeof right === 'string' && left.endsWith(right),
  '..': (left, right) => (left === null || right === null ? undefined : buildRange(left, right)),
  '+': add,
  '-': (left, right) =>
    (isDate(left) && right !== null) || (isDate(right) && left !== null)
      ? timeOf(left) - timeOf(right)
      : calculate(left, right, difference),
  '*': (left, right) => calculate(left, right, product),
  '/': (left, right) => calculate(left, right, quotient, false),
  '%': (left, right) => calculate(left, right, remainder),
  '**': (left, right) => calculate(left, right, Math.pow, false),
  '~': (left, right) => {
    const start = textOf(left);
    const end = textOf(right);
    return start === undefined || end === undefined ? NaN : start + end;
  },
};

export const UNARY: Record<UnaryOperator, (operand: unknown) => unknown> = {
  not: (operand) => !truthOf(operand),
  '-': (operand) => calculate(0, operand, difference),
  '+': (operand) => add(0, operand),
  length: (operand) => (operand === null ? null : lengthOf(operand)),
};
