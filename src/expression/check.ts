import type { Fault } from '../core/problem';
import { printShape, typesOfShape, type Shape } from '../core/shape';
import { suggestName } from '../core/suggest';
import { LIST, OBJECT, STRING } from '../core/value-type';
import { childrenOf, fixedKey, type Node, type NodeOf, type PathSegment } from './ast';
import { checkOperands } from './check-operands';
import { ExpressionSyntaxError, faultAt } from './error';
import { parseExpression } from './parser';
import { meaningAfter, meaningOf, namesIn, type ExpressionScope } from './scope';

export interface ExpressionFault extends Fault {
  /**
   * With `variableMeanings`, set for a path that the types do not have. `isOptional` says that it uses `?.` or `??`.
   */
  readonly missing?: { readonly column: number; readonly isOptional: boolean };
}

const NOT_DATA = ['constructor', '__proto__'];

function checkName({ name, column }: NodeOf<'name'>, scope: ExpressionScope): Fault[] {
  const names = namesIn(scope);
  if (names.includes(name)) return [];
  const isField = fieldsOf(scope.self.shape, scope)?.has(name);
  const isEnumName = [scope.value.shape, ...(fieldsOf(scope.self.shape, scope)?.values() ?? [])].some(
    (shape) => shape?.kind === 'enum' && shape.values.includes(name),
  );
  const mend = isField ? `Write this.${name}.` : isEnumName ? `Write '${name}', in quotes.` : suggestName(name, names);
  return [faultAt(column, `Unknown name "${name}"`, mend)];
}

function fieldsOf(shape: Shape | undefined, scope: ExpressionScope): ReadonlyMap<string, Shape> | undefined {
  return shape?.kind === 'object' ? scope.fieldShapes(shape.name) : undefined;
}

function checkSegment(owner: Shape | undefined, segment: PathSegment, scope: ExpressionScope): Fault | undefined {
  const key = fixedKey(segment);
  const fields = fieldsOf(owner, scope);
  const { column } = segment.key;
  if (key !== undefined && fields?.has(key)) return undefined;
  if (key !== undefined && NOT_DATA.includes(key)) return faultAt(column, `"${key}" is not data`, 'Read a field.');
  if (!owner) return undefined;
  if (fields && key !== undefined) {
    return faultAt(
      column,
      `${printShape({ ...owner, nonNull: false })} has no field "${key}"`,
      suggestName(key, fields.keys()),
    );
  }
  const types = typesOfShape(owner);
  const isIndex = segment.key.kind !== 'literal' || typeof segment.key.value === 'number';
  if (types & OBJECT || (key === 'length' && types & (STRING | LIST)) || (isIndex && types & LIST)) return undefined;
  const mend =
    types & LIST
      ? 'Read .length, or an element: [0].'
      : types & STRING
        ? 'A string has only .length.'
        : 'Use it whole.';
  return faultAt(column, `${printShape(owner)} has no ${isIndex ? 'elements' : `field "${key}"`}`, mend);
}

function checkPath(
  { base, segments }: NodeOf<'path'>,
  scope: ExpressionScope,
  hasFallback: boolean,
): ExpressionFault[] {
  let meaning = meaningOf(base, scope);
  for (const [index, segment] of segments.entries()) {
    const fault = checkSegment(meaning.shape, segment, scope);
    const isOptional = hasFallback || segments.slice(0, index + 2).some(({ optional }) => optional);
    if (fault)
      return [scope.variableMeanings ? { ...fault, missing: { column: segment.key.column, isOptional } } : fault];
    meaning = meaningAfter(meaning, fixedKey(segment));
  }
  return [];
}

function checkNode(node: Node, scope: ExpressionScope, hasFallback = false): ExpressionFault[] {
  if (node.kind === 'name') return checkName(node, scope);
  const faults: ExpressionFault[] = [];
  for (const child of childrenOf(node))
    faults.push(...checkNode(child, scope, node.kind === 'binary' && node.operator === '??' && child === node.left));
  faults.push(...(node.kind === 'path' ? checkPath(node, scope, hasFallback) : checkOperands(node, scope)));
  return faults;
}

/** Every fault that can be seen without data. Each cause names its column. */
export function checkExpression(source: string, scope: ExpressionScope): ExpressionFault[] {
  try {
    return checkNode(parseExpression(source), scope);
  } catch (error) {
    if (error instanceof ExpressionSyntaxError) return [error.fault];
    throw error;
  }
}
