import type { Node } from './ast';
import { isNumeral } from '../values/decimal';
import { equal } from '../values/equal';
import { Numeral } from '../values/interpreted';
import type { NodeOf } from './ast';
import { ALL_FEATURES } from './features';
import { BINARY, inRange, textIn, truthOf, UNARY, type ArithmeticOperator, type Operation } from './operators';
import { parseExpression } from './parser';
import { compilePath, type Closure, type Compiler, type Features, type Use } from './paths';
import { pathsWithRecords } from './record-paths';
import { constantOf, meaningOf, toHash, type ExpressionScope } from './scope';

/** True, false, or undefined for unknown. Of other results null, 0, NaN, `''` and `[]` are false, and the rest true. */
export type Evaluate = Closure<boolean | undefined>;

const ABSENT = Symbol('absent');
const OPERAND: Use = { as: 'operand' };
const COMPARABLE: Use = { as: 'comparable' };

function compileUnary(operand: Closure, operate: (operand: unknown) => unknown): Closure {
  return (self, value, context, variables, zone) => {
    const result = operand(self, value, context, variables, zone);
    return result === undefined ? result : operate(result);
  };
}

function compileBoth(left: Closure, right: Closure, operate: Operation): Closure {
  return (self, value, context, variables, zone) => {
    const first = left(self, value, context, variables, zone);
    const second = right(self, value, context, variables, zone);
    return first === undefined || second === undefined ? undefined : operate(first, second, zone);
  };
}

function compileLogic(left: Closure, operator: 'and' | 'or', right: Closure): Closure {
  const decisive = operator === 'or';
  return (self, value, context, variables, zone) => {
    const first = truthOf(left(self, value, context, variables, zone));
    if (first === decisive) return first;
    const second = truthOf(right(self, value, context, variables, zone));
    return second === !decisive ? first : second;
  };
}

/** The generator of forms hands in the calculations wherever an expression has one. */
function operationOf(operator: keyof typeof BINARY | ArithmeticOperator, { calculations }: Compiler): Operation {
  return { ...BINARY, ...calculations }[operator] as Operation;
}

function compileEquality(left: Node, right: Node, compiler: Compiler): Closure {
  const { scope, comparisons } = compiler;
  const areEqual = comparisons?.equal ?? equal;
  const constant = constantOf(right, scope);
  if (constant === null) return compileUnary(compiler.compile(left, { as: 'parsed' }), (first) => first === null);
  if (!scope.isAbsenceUnknown || constant !== undefined || constantOf(left, scope) !== undefined)
    return compileBoth(compiler.compile(left, COMPARABLE), compiler.compile(right, COMPARABLE), areEqual);
  const use: Use = { ...COMPARABLE, absent: ABSENT };
  const isMissing = (side: unknown): boolean => side === ABSENT || side === null;
  return compileBoth(compiler.compile(left, use), compiler.compile(right, use), (first, second, zone) => {
    if (first !== ABSENT && second !== ABSENT) return areEqual(first, second, zone);
    return isMissing(first) && isMissing(second) ? undefined : false;
  });
}

function compileMembership(item: Node, list: Node, compiler: Compiler): Closure {
  const { scope } = compiler;
  if (list.kind === 'binary' && list.operator === '..') {
    const [number, from, to] = [item, list.left, list.right].map((node) => compiler.compile(node, OPERAND)) as [
      Closure,
      Closure,
      Closure,
    ];
    return (...data) => inRange(number(...data), from(...data), to(...data));
  }
  const constant = constantOf(list, scope);
  if (constant === undefined && scope.isAbsenceUnknown && list.kind === 'list')
    return list.items
      .map((one) => compileEquality(item, one, compiler))
      .reduce((some, next) => compileLogic(some, 'or', next));
  if (constant === undefined && list.kind !== 'list' && compiler.indexed && !scope.isAbsenceUnknown)
    return compiler.indexed(compiler.compile(item, COMPARABLE), list, compiler);
  const absent = constant === undefined && scope.isAbsenceUnknown ? ABSENT : undefined;
  return compileBoth(
    compiler.compile(item, { ...COMPARABLE, absent }),
    compiler.compile(list, COMPARABLE),
    (first, second) => (first === ABSENT ? undefined : BINARY.in(first, second)),
  );
}

/** A quoted numeral bounds by value, as it does in `range`. */
function compileOrdered(node: Node, other: Node, use: Use, compiler: Compiler): Closure {
  const constant = constantOf(node, compiler.scope);
  const { notation } = meaningOf(other, compiler.scope);
  const isDate = notation?.kind === 'date' && !notation.isConditional;
  if (typeof constant !== 'string' || !isNumeral(constant) || isDate) return compiler.compile(node, use);
  const numeral = new Numeral(constant);
  return () => numeral;
}

function compileBinary({ operator, left, right }: NodeOf<'binary'>, use: Use, compiler: Compiler): Closure {
  const { compile } = compiler;
  switch (operator) {
    case '??': {
      const [first, second] = [compile(left, { ...use, absent: undefined, hasFallback: true }), compile(right, use)];
      return (...data) => first(...data) ?? second(...data);
    }
    case '?:': {
      const [first, second] = [
        compile(left, { as: use.as, refine: use.refine }),
        compile(right, { ...use, hasFallback: false }),
      ];
      return (...data) => {
        const result = first(...data);
        return truthOf(result) === false ? second(...data) : result;
      };
    }
    case 'and':
    case 'or':
      return compileLogic(compile(left, OPERAND), operator, compile(right, OPERAND));
    case '==':
      return compileEquality(left, right, compiler);
    case '!=':
      return compileUnary(compileEquality(left, right, compiler), UNARY.not);
    case 'in':
      return compileMembership(left, right, compiler);
    case 'not in':
      return compileUnary(compileMembership(left, right, compiler), UNARY.not);
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '-': {
      const { comparisons } = compiler;
      const ordered: Use = { ...OPERAND, refine: comparisons?.refine };
      const operate = operationOf(operator, compiler);
      const side = (node: Node, other: Node): Closure =>
        operator === '-' ? compile(node, ordered) : compileOrdered(node, other, ordered, compiler);
      return compileBoth(side(left, right), side(right, left), comparisons?.wrap(operate, operator) ?? operate);
    }
    default:
      return compileBoth(compile(left, OPERAND), compile(right, OPERAND), operationOf(operator, compiler));
  }
}

function compileNode(node: Node, use: Use, compiler: Compiler): Closure {
  const { compile, scope, path = compilePath } = compiler;
  const constant = constantOf(node, scope);
  if (constant !== undefined) return () => constant;
  switch (node.kind) {
    case 'literal':
    case 'name':
      return path(node, [], use, compiler);
    case 'path':
      return path(node.base, node.segments, use, compiler);
    case 'list':
    case 'hash': {
      const items = node.items.map((item) => compile(item, COMPARABLE));
      return (...data) => {
        const results = items.map((item) => item(...data));
        if (results.includes(undefined)) return undefined;
        return node.kind === 'list' ? results : toHash(node.keys, results);
      };
    }
    case 'unary': {
      const { operator, operand } = node;
      if (operator === 'not' || operator === 'length') return compileUnary(compile(operand, OPERAND), UNARY[operator]);
      return compileBoth(() => 0, compile(operand, OPERAND), operationOf(operator, compiler));
    }
    case 'matches':
      return compileUnary(compile(node.operand, OPERAND), (operand) => {
        const text = textIn(operand);
        return text !== undefined && node.pattern.test(text);
      });
    case 'binary':
      return compileBinary(node, use, compiler);
    case 'conditional': {
      const [test, yes, no] = [compile(node.test, OPERAND), compile(node.yes, use), compile(node.no, use)];
      return (...data) => {
        const truth = truthOf(test(...data));
        return truth === undefined ? truth : (truth ? yes : no)(...data);
      };
    }
  }
}

/** Throws on a syntax error or an unknown name. */
export function compileExpression(source: string, scope: ExpressionScope, indexed?: Compiler['indexed']): Evaluate {
  const tree = parseExpression(source);
  return compileTree(tree, source, scope, { ...ALL_FEATURES, indexed, path: pathsWithRecords(tree) });
}

/** For an expression that is parsed already, as in a generated form. */
export function compileTree(
  tree: Node,
  source: string,
  scope: ExpressionScope,
  features: Pick<Compiler, keyof Features | 'indexed' | 'path'>,
): Evaluate {
  const compiler: Compiler = { ...features, source, scope, compile: (node, use) => compileNode(node, use, compiler) };
  const root = compiler.compile(tree, OPERAND);
  return (self, value, context, variables, zone) => truthOf(root(self, value, context, variables, zone));
}
