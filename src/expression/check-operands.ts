import type { Fault } from '../core/problem';
import { innermostShape } from '../core/shape';
import { suggestName } from '../core/suggest';
import { ANY, BIGINT, DATE, LIST, STRING, typeNames, type TypeSet } from '../core/value-type';
import type { Node, NodeOf } from './ast';
import { faultAt } from './error';
import { ARITHMETIC, NUMERIC, typesOf, typesOfConstant, typesOfData } from './infer';
import { alternativesOf, constantOf, shapeOf, type ExpressionScope } from './scope';

const ORDERED = NUMERIC | STRING | DATE;

function describe(types: TypeSet): string {
  return typeNames(types & ~BIGINT)
    .map((name) => `${name === 'object' ? 'an' : 'a'} ${name}`)
    .join(' or ');
}

/** Whatever is always null has no types, and is left alone. */
function canMeet(one: TypeSet, other: TypeSet): boolean {
  return !one || !other || (one & other) !== 0 || !!(one & DATE && other & STRING) || !!(one & STRING && other & DATE);
}

function need(operator: string, operands: readonly Node[], accepted: TypeSet, scope: ExpressionScope): Fault[] {
  return operands.flatMap((operand) => {
    const types = typesOf(operand, scope);
    if (!types || types & accepted) return [];
    const cause = `"${operator}" needs ${describe(accepted)}, but gets ${describe(types)}`;
    return faultAt(operand.column, cause, mendFor(operator, operand, types));
  });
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
  const shape = shapeOf(read, scope);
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
  if (list.kind === 'list') return list.items.reduce((types, item) => types | typesOf(item, scope), 0);
  if (list.kind === 'binary' && list.operator === '..') return NUMERIC;
  const shape = alternativesOf(list) ? undefined : shapeOf(list, scope);
  return shape?.kind === 'list' ? typesOfData(shape.of) : ANY;
}

function checkBinary(node: NodeOf<'binary'>, scope: ExpressionScope): Fault[] {
  const { operator, left, right } = node;
  const both = [left, right];
  const meets = (types: TypeSet): Fault[] => checkMeeting(node, typesOf(left, scope), types);
  const enumNames = (): Fault[] => [...checkEnumNames(left, right, scope), ...checkEnumNames(right, left, scope)];
  switch (operator) {
    case '==':
    case '!=':
      return [...meets(typesOf(right, scope)), ...enumNames()];
    case 'in':
    case 'not in':
      if (constantOf(right, scope) instanceof Set) return [];
      return [...need(operator, [right], LIST, scope), ...meets(elementTypes(right, scope)), ...enumNames()];
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const unordered = need(operator, both, ORDERED, scope);
      return unordered.length > 0 ? unordered : meets(typesOf(right, scope));
    }
    case 'contains':
    case 'starts with':
    case 'ends with':
      return need(operator, both, STRING, scope);
    case '~':
      return need(operator, both, STRING | NUMERIC, scope);
    default: {
      const mayBeDates = operator === '-' && both.some((operand) => typesOf(operand, scope) & DATE);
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
