// The tests that generated code makes without a call. Each is true only where the evaluator would agree.
import { BOOLEAN, INTEGER, LIST, NUMBER, OBJECT, STRING, typeOf, type TypeSet } from '../../core/value-type';
import type { Shortcut, TypeTestPlan } from '../plan/plan';
import { code, Code, Program } from './code';
import { fixedWidthTables } from './fixed-width';

export const isPresent = (value: Code): Code => code`(${value} !== undefined && ${value} !== null)`;

/** False for an object that stands for text or a number, which is then left to the evaluator. */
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

export function passesShortcut(program: Program, value: Code, parent: Code, shortcut: Shortcut | undefined): Code {
  if (!shortcut) return code`false`;
  if (shortcut.kind === 'pattern') {
    const tables = fixedWidthTables(shortcut.pattern);
    if (!tables) return code`false`;
    const units = tables.map(
      (table, index) => code`&& ${program.constant(table)}[${value}.charCodeAt(${index})] === 1`,
    );
    return code`(typeof ${value} === 'string' && ${value}.length === ${tables.length} ${units})`;
  }
  if (shortcut.kind !== 'number') {
    const hasLength = shortcut.kind === 'text' ? code`typeof ${value} === 'string'` : code`Array.isArray(${value})`;
    const upper =
      shortcut.maxLength === Infinity ? code`` : code`&& ${value}.length <= ${Math.floor(shortcut.maxLength)}`;
    return code`(${hasLength} && ${value}.length >= ${shortcut.minLength} ${upper})`;
  }
  const side = (operator: Code, bound: number | string): Code => {
    if (typeof bound === 'number') return code`${value} ${operator} ${bound}`;
    const sibling = code`${parent}?.[${program.constant(bound)}]`;
    return code`Number.isFinite(${sibling}) && ${value} ${operator} ${sibling}`;
  };
  const lower = side(shortcut.includesMin ? code`>=` : code`>`, shortcut.min);
  return code`(typeof ${value} === 'number' && ${lower} && ${side(shortcut.includesMax ? code`<=` : code`<`, shortcut.max)})`;
}
