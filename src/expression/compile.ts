import type { Node } from './ast';
import { isNumeral } from '../values/decimal';
import { equal } from '../values/equal';
import { Numeral } from '../values/interpreted';
import { oncePerLongText } from '../values/long-text';
import type { NodeOf } from './ast';
import { compileWithAbsence } from './absence';
import { compileBoth, compileLogic, compileUnary } from './closures';
import { FOR_OWN_OPERANDS, FOR_SHARED_OPERANDS } from './large-operands';
import { BINARY, inRange, textIn, truthOf, UNARY, type ArithmeticOperator, type Operation } from './operators';
import { parseExpression } from './parser';
import { PATH_ERRORS } from './path-errors';
import { compilePath, type Closure, type Compiler, type Use } from './paths';
import { pathsWithRecords } from './record-paths';
import { constantOf, meaningOf, toHash, type ExpressionScope } from './scope';

/** True, false, or undefined for unknown. Of other results null, 0, NaN, `''` and `[]` are false, and the rest true. */
export type Evaluate = Closure<boolean | undefined>;

const OPERAND: Use = { as: 'operand' };
const COMPARABLE: Use = { as: 'comparable' };

/** Arithmetic comes from `calculations`, which a generated form passes in whenever its expression needs them. */
function operationOf(operator: keyof typeof BINARY | ArithmeticOperator, { calculations }: Compiler): Operation {
  return { ...BINARY, ...calculations }[operator] as Operation;
}

function compileEquality(left: Node, right: Node, compiler: Compiler): Closure {
  const { scope, comparisons, compile } = compiler;
  if (constantOf(right, scope) === null)
    return compileUnary(compile(left, { as: 'parsed' }), (first) => first === null);
  return (
    compiler.withAbsence?.('==', left, right, compiler) ??
    compileBoth(compile(left, COMPARABLE), compile(right, COMPARABLE), comparisons?.equal ?? equal)
  );
}

function compileMembership(item: Node, list: Node, compiler: Compiler): Closure {
  if (list.kind === 'binary' && list.operator === '..') {
    const [number, from, to] = [item, list.left, list.right].map((node) => compiler.compile(node, OPERAND)) as [
      Closure,
      Closure,
      Closure,
    ];
    return (...data) => inRange(number(...data), from(...data), to(...data));
  }
  return (
    compiler.withAbsence?.('in', item, list, compiler) ??
    compileBoth(
      compiler.compile(item, COMPARABLE),
      compiler.compile(list, COMPARABLE),
      compiler.comparisons?.in ?? BINARY.in,
    )
  );
}

/** Compiles an operand of `<` and its like. A quoted numeral is compared as a number, as it is in `range`. */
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
    case 'matches': {
      const matches = oncePerLongText((text) => node.pattern.test(text));
      return compileUnary(compile(node.operand, OPERAND), (operand) => {
        const text = textIn(operand);
        return text !== undefined && matches(text);
      });
    }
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
export function compileExpression(source: string, scope: ExpressionScope, sharesOperands = true): Evaluate {
  const tree = parseExpression(source);
  return compileTree(tree, source, scope, {
    ...(sharesOperands ? FOR_SHARED_OPERANDS : FOR_OWN_OPERANDS),
    path: pathsWithRecords(tree),
    errors: PATH_ERRORS,
    withAbsence: scope.isAbsenceUnknown ? compileWithAbsence : undefined,
  });
}

/** For an expression that is parsed already, as in a generated form. */
export function compileTree(
  tree: Node,
  source: string,
  scope: ExpressionScope,
  features: Omit<Compiler, 'source' | 'scope' | 'compile'>,
): Evaluate {
  const compiler: Compiler = { ...features, source, scope, compile: (node, use) => compileNode(node, use, compiler) };
  const root = compiler.compile(tree, OPERAND);
  return (self, value, context, variables, zone) => truthOf(root(self, value, context, variables, zone));
}
