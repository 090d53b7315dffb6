import { typesOfShape, type Shape } from '../core/shape';
import { ANY, BIGINT, BOOLEAN, LIST, NUMBER, OBJECT, STRING, typeOf, type TypeSet } from '../core/value-type';
import { fixedKey, type Node } from './ast';
import { alternativesOf, constantOf, shapeOf, type ExpressionScope } from './scope';

export const NUMERIC = NUMBER | BIGINT;
export const ARITHMETIC: readonly string[] = ['+', '-', '*', '/', '%', '**'];

/** All numbers compare with each other, so they count as one type. */
function widen(types: TypeSet): TypeSet {
  return types & NUMERIC ? types | NUMERIC : types;
}

export function typesOfData(shape: Shape | undefined): TypeSet {
  return widen(typesOfShape(shape));
}

export function typesOfConstant(value: unknown): TypeSet {
  return value === null || value === undefined ? 0 : widen(typeOf(value));
}

/** The types that a node can have besides null. */
export function typesOf(node: Node, scope: ExpressionScope): TypeSet {
  const constant = constantOf(node, scope);
  if (constant !== undefined) return typesOfConstant(constant);
  const alternatives = alternativesOf(node);
  if (alternatives) return typesOf(alternatives[0], scope) | typesOf(alternatives[1], scope);
  switch (node.kind) {
    case 'list':
      return LIST;
    case 'hash':
      return OBJECT;
    case 'matches':
      return BOOLEAN;
    case 'unary':
      return node.operator === 'not' ? BOOLEAN : NUMERIC;
    case 'binary':
      if (ARITHMETIC.includes(node.operator)) return NUMERIC;
      return node.operator === '~' ? STRING : node.operator === '..' ? LIST : BOOLEAN;
    case 'path': {
      if (node.base.kind !== 'name') return ANY;
      const last = node.steps.at(-1);
      const owner = typesOfData(shapeOf({ ...node, steps: node.steps.slice(0, -1) }, scope));
      return last && fixedKey(last) === 'length' && !(owner & OBJECT) ? NUMERIC : typesOfData(shapeOf(node, scope));
    }
    default:
      return typesOfData(shapeOf(node, scope));
  }
}
