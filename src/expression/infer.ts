import { typesOfShape } from '../core/shape';
import { ANY, BIGINT, BOOLEAN, LIST, NUMBER, OBJECT, STRING, type TypeSet } from '../core/value-type';
import { comparableTypes, typesOfConstant } from '../values/read';
import { fixedKey, type Node } from './ast';
import { alternativesOf, constantOf, meaningOf, type ExpressionScope } from './scope';

export const NUMERIC = NUMBER | BIGINT;
export const ARITHMETIC: readonly string[] = ['+', '-', '*', '/', '%', '**'];

/** The types that a node can have besides null. */
export function typesOf(node: Node, scope: ExpressionScope, purpose: 'equality' | 'order' = 'order'): TypeSet {
  const constant = constantOf(node, scope);
  if (constant !== undefined) return typesOfConstant(constant);
  const alternatives = alternativesOf(node);
  if (alternatives) return typesOf(alternatives[0], scope, purpose) | typesOf(alternatives[1], scope, purpose);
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
      const last = node.segments.at(-1);
      const owner = meaningOf({ ...node, segments: node.segments.slice(0, -1) }, scope);
      const isLength = last && fixedKey(last) === 'length' && !(typesOfShape(owner.shape) & OBJECT);
      return isLength ? NUMERIC : comparableTypes(meaningOf(node, scope), purpose);
    }
    default:
      return comparableTypes(meaningOf(node, scope), purpose);
  }
}
