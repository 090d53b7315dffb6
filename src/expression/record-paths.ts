// Compiles the parts of an expression that read a database's record: `stored.status`, `record.ownerId`.
import { MissingPropertyError } from '../core/lacking';
import { UNKNOWN_MEANING } from '../core/meaning';
import { withoutInterpretation } from '../values/interpreted';
import { comparableColumn, meaningOfColumn } from '../values/records';
import { childrenOf, fixedKey, type Node, type NodeOf, type PathSegment } from './ast';
import { readKey } from './operators';
import { compilePath, refusePromise, type Closure, type Compiler, type Use } from './paths';
import { alternativesOf, meaningAfter, meaningOf } from './scope';

/**
 * The name of a variable that may hold a callback, which is told of a missing property instead of an error being
 * thrown.
 */
export const ON_MISSING = '#onMissing';

/** A null in a record is data, so a path through it gives null. A property that is not there is the server's fault. */
function compileRecordPath(
  { name }: NodeOf<'name'>,
  segments: readonly PathSegment[],
  use: Use,
  { source, scope, compile, remember }: Compiler,
  otherSide: Node | undefined,
): Closure {
  const reads = segments.map(({ key, optional }, index) => ({
    key: compile(key, { as: 'operand' }),
    isOptional: use.hasFallback === true || optional || segments[index + 1]?.optional,
  }));
  const start = name === 'stored' && segments.length > 0 ? scope.self : UNKNOWN_MEANING;
  const field = segments.reduce((outer, segment) => meaningAfter(outer, fixedKey(segment)), start);
  const meaning = meaningOfColumn(field, otherSide ? meaningOf(otherSide, scope) : UNKNOWN_MEANING);
  const absent = use.absent ?? null;
  const readColumn: NonNullable<Use['refine']> = (column, _meaning, zone) => {
    const result = comparableColumn(column, meaning);
    return use.refine ? use.refine(result, meaning, zone) : result;
  };
  const read = remember?.(readColumn, use) ?? readColumn;

  return (self, value, context, variables, zone) => {
    let found: unknown = variables?.[name]?.value ?? null;
    for (let index = 0, next; (next = reads[index]); index++) {
      const key = next.key(self, value, context, variables, zone);
      if (key === undefined) return undefined;
      if (found === null) return absent;
      const isList = Array.isArray(found);
      found = readKey(found, key);
      refusePromise(found, source);
      if (found !== undefined) continue;
      // An index past the end of a list is just absent, unlike a column that the lookup left out.
      if (next.isOptional || (isList && typeof withoutInterpretation(key) !== 'string')) return absent;
      // A computed key is left out: it may be a client's secret.
      const path = segments.slice(0, index + 1).map((segment) => fixedKey(segment) ?? '*');
      const message = `The record lacks "${path.join('.')}", which "${source}" reads. Let the lookup return it, or use ?. or ??.`;
      const onMissing = (name === 'record' ? variables?.[ON_MISSING]?.value : undefined) as
        ((message: string) => void) | undefined;
      if (!onMissing) throw new Error(message);
      onMissing(message);
      return absent;
    }
    return use.as === 'parsed' ? found : read(found, meaning, zone);
  };
}

const COMPARISONS: readonly string[] = ['==', '!=', '<', '<=', '>', '>=', 'in', 'not in', '-'];

function mayGive(operand: Node, base: Node): boolean {
  if (operand.kind === 'path') return operand.base === base;
  return (
    (operand.kind === 'list' ? operand.items : alternativesOf(operand))?.some((one) => mayGive(one, base)) === true
  );
}

/** The other side of the comparison in which the path that starts at `base` stands. */
function comparedWith(base: Node, node: Node): Node | undefined {
  if (node.kind === 'binary' && COMPARISONS.includes(node.operator)) {
    if (mayGive(node.left, base)) return node.right;
    if (mayGive(node.right, base)) return node.left;
  }
  return childrenOf(node).reduce<Node | undefined>((found, child) => found ?? comparedWith(base, child), undefined);
}

/** With `?.` or `??`, a path may lead to a field that was not sent and that the record lacks. */
function allowingMissing(read: Closure, { absent }: Use): Closure {
  return (self, value, context, variables, zone) => {
    try {
      return read(self, value, context, variables, zone);
    } catch (error) {
      if (error instanceof MissingPropertyError) return absent ?? null;
      throw error;
    }
  };
}

export function pathsWithRecords(tree: Node): typeof compilePath {
  return (base, segments, use, compiler) => {
    const isRecord = base.kind === 'name' && (base.name === 'stored' || base.name === 'record');
    if (isRecord && compiler.scope.variables?.includes(base.name))
      return compileRecordPath(base, segments, use, compiler, comparedWith(base, tree));
    const read = compilePath(base, segments, use, compiler);
    return use.hasFallback === true || segments.some(({ optional }) => optional) ? allowingMissing(read, use) : read;
  };
}
