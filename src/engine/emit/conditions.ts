// The inline tests of generated code. Each test is true only where the evaluator would agree.
import { BOOLEAN, INTEGER, LIST, NUMBER, OBJECT, STRING, typeOf, type TypeSet } from '../../core/value-type';
import type { CheckPlan, Shortcut, TypeTestPlan } from '../plan/plan';
import { characterTables, endsInTable } from './character-tables';
import { code, Code, Program } from './code';

export const isPresent = (value: Code): Code => code`(${value} != null)`;

export function isChecked(value: Code, skips: CheckPlan['skips']): Code {
  return skips === 'nothing' ? code`true` : skips === 'absent' ? code`${value} !== undefined` : isPresent(value);
}

/** An inline type test. It is false for an object that represents text or a number, which the evaluator then tests. */
export function hasType(program: Program, value: Code, { types, readAs }: TypeTestPlan): Code {
  const has = (type: TypeSet): boolean => (types & type) === type;
  const quick = [
    has(STRING) && code`typeof ${value} === 'string' ||`,
    has(NUMBER)
      ? code`(typeof ${value} === 'number' && ${value} === ${value}) ||`
      : has(INTEGER) && code`Number.isInteger(${value}) ||`,
    has(BOOLEAN) && code`typeof ${value} === 'boolean' ||`,
    has(LIST) && code`Array.isArray(${value}) ||`,
  ];
  const others = readAs ? types & ~OBJECT : types;
  return code`${quick.filter((test) => test !== false)} !${isPresent(value)} || (${program.constant(typeOf)}(${value}) & ${others}) !== 0`;
}

/** Up to this many values, comparing with each is quicker than asking a Set. */
const MOST_COMPARED = 8;

function isInTable(program: Program, unit: Code, table: Uint8Array): Code {
  const [first, last] = [table.indexOf(1), table.lastIndexOf(1)];
  const isOneRange = first >= 0 && !table.subarray(first, last).includes(0);
  return isOneRange
    ? code`(${unit} - ${first}) >>> 0 <= ${last - first}`
    : code`${program.constant(table)}[${unit}] === 1`;
}

export function matchesTables(program: Program, value: Code, pattern: RegExp | undefined): Code {
  const { start, tail } = (pattern && characterTables(pattern)) ?? {};
  if (!start) return code`false`;
  const units = start.map((table, index) => code`&& ${isInTable(program, code`${value}.charCodeAt(${index})`, table)}`);
  if (!tail) return code`(typeof ${value} === 'string' && ${value}.length === ${start.length} ${units})`;
  const hasLength = code`${value}.length >= ${start.length + tail.min} && ${value}.length <= ${start.length + tail.max}`;
  const rest = code`${program.constant(endsInTable)}(${value}, ${start.length}, ${program.constant(tail.table)})`;
  return code`(typeof ${value} === 'string' && ${hasLength} ${units} && ${rest})`;
}

export function passesShortcut(program: Program, value: Code, parent: Code, shortcut: Shortcut | undefined): Code {
  if (!shortcut || shortcut.kind === 'pattern') return code`false`;
  if (shortcut.kind === 'present') return isPresent(value);
  if (shortcut.kind === 'among') {
    if (shortcut.values.length > MOST_COMPARED)
      return code`${program.constant(new Set(shortcut.values))}.has(${value})`;
    return code`(${shortcut.values.map((one) => code`${value} === ${program.constant(one)} ||`)} false)`;
  }
  if (shortcut.kind !== 'number') {
    const hasLength = shortcut.kind === 'text' ? code`typeof ${value} === 'string'` : code`Array.isArray(${value})`;
    const upper =
      shortcut.maxLength === Infinity ? code`` : code`&& ${value}.length <= ${Math.floor(shortcut.maxLength)}`;
    return code`(${hasLength} && ${value}.length >= ${shortcut.minLength} ${upper})`;
  }
  const side = (operator: Code, bound: number | string): Code => {
    if (typeof bound === 'number') return code`${value} ${operator} ${bound}`;
    const sibling = code`${parent}?.[${program.key(bound)}]`;
    return code`Number.isFinite(${sibling}) && ${value} ${operator} ${sibling}`;
  };
  const lower = side(shortcut.includesMin ? code`>=` : code`>`, shortcut.min);
  return code`(typeof ${value} === 'number' && ${lower} && ${side(shortcut.includesMax ? code`<=` : code`<`, shortcut.max)})`;
}
