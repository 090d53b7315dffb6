// Compiles `==` and `in` for a condition on a record, where two missing values compare as unknown. Otherwise a record
// without an owner would match a caller without an ID.
import type { Node } from './ast';
import { compileBoth, compileLogic } from './closures';
import { COMPARISONS } from './features';
import type { Closure, Compiler, Use } from './paths';
import { constantOf } from './scope';

const ABSENT = Symbol('absent');
const MAYBE_ABSENT: Use = { as: 'comparable', absent: ABSENT };

function isMissing(side: unknown): boolean {
  return side === ABSENT || side === null;
}

/** Returns undefined if an operand is a constant, since the ordinary comparison is right then. */
export function compileWithAbsence(
  operator: '==' | 'in',
  left: Node,
  right: Node,
  compiler: Compiler,
): Closure | undefined {
  const { scope, compile, comparisons = COMPARISONS } = compiler;
  if (constantOf(right, scope) !== undefined) return undefined;
  if (operator === '==') {
    if (constantOf(left, scope) !== undefined) return undefined;
    return compileBoth(compile(left, MAYBE_ABSENT), compile(right, MAYBE_ABSENT), (first, second, zone) => {
      if (first !== ABSENT && second !== ABSENT) return comparisons.equal(first, second, zone);
      return isMissing(first) && isMissing(second) ? undefined : false;
    });
  }
  if (right.kind === 'list')
    return right.items
      .map((item) =>
        compile({ kind: 'binary', operator: '==', left, right: item, column: right.column }, { as: 'operand' }),
      )
      .reduce((some, next) => compileLogic(some, 'or', next));
  return compileBoth(compile(left, MAYBE_ABSENT), compile(right, { as: 'comparable' }), (item, list, zone) =>
    item === ABSENT ? undefined : comparisons.in(item, list, zone),
  );
}
