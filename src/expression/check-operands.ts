import type { Fault } from '../core/problem';
import { innermostShape } from '../core/shape';
import { suggestName } from '../core/suggest';
import { ANY, BIGINT, DATE, LIST, STRING, typeNames, type TypeSet } from '../core/value-type';
import { boundInNotation, looksLikeDate, misfitInTextOrder } from '../values/bounds';
import { canMeet, comparableTypes, typesOfConstant } from '../values/read';
import { relativeMoment } from '../values/relative-dates';
import { timeOf } from '../values/time';
import type { Node, NodeOf } from './ast';
import { faultAt } from './error';
import { ARITHMETIC, NUMERIC, typesOf } from './infer';
import { alternativesOf, constantOf, meaningOf, type ExpressionScope } from './scope';

const ORDERED = NUMERIC | STRING | DATE;

function describe(types: TypeSet): string {
  return typeNames(types & ~BIGINT)
    .map((name) => `${name === 'object' ? 'an' : 'a'} ${name}`)
    .join(' or ');
}

function need(operator: string, operands: readonly Node[], accepted: TypeSet, scope: ExpressionScope): Fault[] {
  const faults: Fault[] = [];
  for (const operand of operands) {
    const types = typesOf(operand, scope);
    if (!types || types & accepted) continue;
    const cause = `"${operator}" needs ${describe(accepted)}, but gets ${describe(types)}`;
    faults.push(faultAt(operand.column, cause, mendFor(operator, operand, types)));
  }
  return faults;
}

function mendFor(operator: string, operand: Node, types: TypeSet): string {
  if (operand.kind === 'unary' && operand.operator === 'not') return '"not" binds tighter: write not (…).';
  if (operator === 'contains' && types === LIST) return 'Write "item in list".';
  if (operator === '+' && types === STRING) return 'Join strings with ~.';
  return 'Change the operand or the operator.';
}

function checkMeeting(node: NodeOf<'binary'>, left: TypeSet, right: TypeSet): Fault[] {
  if (canMeet(left, right)) return [];
  const cause = `"${node.operator}" compares ${describe(left)} with ${describe(right)}, and values are never converted`;
  return [faultAt(node.column, cause, mendFor(node.operator, node.left, left))];
}

/** The constants that a node can be or hold, each with the column of where it is written. */
function constantsIn(node: Node, scope: ExpressionScope): { value: unknown; column: number }[] {
  const parts = node.kind === 'list' ? node.items : alternativesOf(node);
  if (parts) return parts.flatMap((part) => constantsIn(part, scope));
  const values: unknown[] = [constantOf(node, scope)];
  return values.flat(2).map((value) => ({ value, column: node.column }));
}

function checkEnumNames(read: Node, other: Node, scope: ExpressionScope): Fault[] {
  const { shape } = meaningOf(read, scope);
  const type = shape && innermostShape(shape);
  if (type?.kind !== 'enum') return [];
  // In `(this.plan ?? 'NONE') == 'NONE'` the fallback is a name too.
  const known = [...type.values, ...constantsIn(read, scope).map(({ value }) => value)];
  return constantsIn(other, scope).flatMap(({ value, column }) =>
    typeof value === 'string' && !known.includes(value)
      ? faultAt(column, `The enum ${type.name} has no value "${value}"`, suggestName(value, type.values))
      : [],
  );
}

function elementTypes(list: Node, scope: ExpressionScope): TypeSet {
  const constant = constantOf(list, scope);
  if (Array.isArray(constant)) return constant.reduce<TypeSet>((types, item) => types | typesOfConstant(item), 0);
  if (list.kind === 'list') return list.items.reduce((types, item) => types | typesOf(item, scope, 'equality'), 0);
  if (list.kind === 'binary' && list.operator === '..') return NUMERIC;
  return alternativesOf(list) ? ANY : comparableTypes(meaningOf(list, scope).element, 'equality');
}

/**
 * Reports a constant that looks like a date or a version but cannot be read as one, and so would be ordered as text.
 */
function checkBound(operand: Node, other: Node, scope: ExpressionScope): Fault[] {
  const misfit = misfitInTextOrder(constantOf(operand, scope), meaningOf(other, scope));
  if (misfit) return [faultAt(operand.column, misfit.cause.slice(0, -1), misfit.mend)];
  if (meaningOf(other, scope).notation?.kind === 'ordered') return [];
  const text = boundInNotation(constantOf(operand, scope), meaningOf(other, scope));
  if (typeof text !== 'string' || !Number.isNaN(timeOf(text)) || !(relativeMoment(text) ?? looksLikeDate(text)))
    return [];
  const mend = "Write it like '2030-01-31'. For a date such as today, use a rule like greaterThan.";
  return [faultAt(operand.column, `'${text}' is no date that an expression can read`, mend)];
}

function checkBinary(node: NodeOf<'binary'>, scope: ExpressionScope): Fault[] {
  const { operator, left, right } = node;
  const both = [left, right];
  const meets = (types: TypeSet): Fault[] => checkMeeting(node, typesOf(left, scope, 'equality'), types);
  const enumNames = (): Fault[] => [...checkEnumNames(left, right, scope), ...checkEnumNames(right, left, scope)];
  switch (operator) {
    case '==':
    case '!=':
      return [...meets(typesOf(right, scope, 'equality')), ...enumNames()];
    case 'in':
    case 'not in':
      if (constantOf(right, scope) instanceof Set) return [];
      return [...need(operator, [right], LIST, scope), ...meets(elementTypes(right, scope)), ...enumNames()];
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const unordered = need(operator, both, ORDERED, scope);
      if (unordered.length > 0) return unordered;
      const dates = [...checkBound(left, right, scope), ...checkBound(right, left, scope)];
      return [...checkMeeting(node, typesOf(left, scope), typesOf(right, scope)), ...dates];
    }
    case 'contains':
    case 'starts with':
    case 'ends with':
      return need(operator, both, STRING, scope);
    case '~':
      return need(operator, both, STRING | NUMERIC, scope);
    default: {
      const mayBeDates =
        operator === '-' &&
        both.some((operand) => typesOf(operand, scope) & DATE || meaningOf(operand, scope).notation?.kind === 'date');
      if (mayBeDates) return need(operator, both, ORDERED, scope);
      return operator === '..' || ARITHMETIC.includes(operator) ? need(operator, both, NUMERIC, scope) : [];
    }
  }
}

/** Finds operators whose result the types alone decide, and names that an enum lacks. */
export function checkOperands(node: Node, scope: ExpressionScope): Fault[] {
  if (node.kind === 'binary') return checkBinary(node, scope);
  if (node.kind === 'matches') return need(node.kind, [node.operand], STRING, scope);
  if (node.kind !== 'unary' || node.operator === 'not') return [];
  return need(node.operator, [node.operand], node.operator === 'length' ? STRING | LIST : NUMERIC, scope);
}
