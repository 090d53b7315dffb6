import type { Node } from './ast';
import { ownEntry } from '../core/value-type';
import { isNumeral } from '../values/decimal';
import { equal } from '../values/equal';
import { Numeral } from '../values/interpreted';
import type { Zone } from '../values/local-times';
import type { NodeOf } from './ast';
import { ALL_FEATURES } from './features';
import { BINARY, inRange, textIn, truthOf, UNARY, type ArithmeticOperator, type Operation } from './operators';
import { parseExpression } from './parser';
import { compilePath, type Closure, type Compiler, type Features, type Use } from './paths';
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

function compileBoth(left: Closure, right: Closure, operate: (left: unknown, right: unknown, zone?: Zone) => unknown): Closure {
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

/** For the operators that may get two dates. */
function onDates(operate: Operation, { localTimes }: Compiler): Operation {
  return localTimes?.inZone(operate) ?? operate;
}

/** The generator of forms hands in the calculations wherever an expression has one. */
function calculation(operator: ArithmeticOperator, { calculations }: Compiler): Operation {
  return (calculations as Required<Features>['calculations'])[operator];
}

function compileEquality(left: Node, right: Node, compiler: Compiler): Closure {
  const { scope, localTimes } = compiler;
  const areEqual = localTimes?.equalInZone ?? equal;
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
function compileOrdered(node: Node, other: Node, compiler: Compiler): Closure {
  const constant = constantOf(node, compiler.scope);
  const isDate = meaningOf(other, compiler.scope).notation?.kind === 'date';
  if (typeof constant !== 'string' || !isNumeral(constant) || isDate) return compiler.compile(node, { as: 'ordered' });
  const numeral = new Numeral(constant);
  return () => numeral;
}

function compileBinary({ operator, left, right }: NodeOf<'binary'>, use: Use, compiler: Compiler): Closure {
  const { compile } = compiler;
  switch (operator) {
    case '??': {
      const [first, second] = [compile(left, { as: use.as, hasFallback: true }), compile(right, use)];
      return (...data) => first(...data) ?? second(...data);
    }
    case '?:': {
      const [first, second] = [compile(left, { as: use.as }), compile(right, { ...use, hasFallback: false })];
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
      return compileBoth(
        compileOrdered(left, right, compiler),
        compileOrdered(right, left, compiler),
        onDates(BINARY[operator], compiler),
      );
    default: {
      const operate = ownEntry<Operation>(BINARY, operator) ?? calculation(operator as ArithmeticOperator, compiler);
      return compileBoth(compile(left, OPERAND), compile(right, OPERAND), operator === '-' ? onDates(operate, compiler) : operate);
    }
  }
}

function compileNode(node: Node, use: Use, compiler: Compiler): Closure {
  const { compile, scope } = compiler;
  const constant = constantOf(node, scope);
  if (constant !== undefined) return () => constant;
  switch (node.kind) {
    case 'literal':
    case 'name':
      return compilePath(node, [], use, compiler);
    case 'path':
      return compilePath(node.base, node.segments, use, compiler);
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
      const { operator } = node;
      const isSign = operator === '-' || operator === '+';
      return compileUnary(compile(node.operand, OPERAND), isSign ? (number): unknown => calculation(operator, compiler)(0, number) : UNARY[operator]);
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
  return compileTree(parseExpression(source), source, scope, { ...ALL_FEATURES, indexed });
}

/** For an expression that is parsed already, as in a generated form. */
export function compileTree(
  tree: Node,
  source: string,
  scope: ExpressionScope,
  features: Pick<Compiler, keyof Features | 'indexed'>,
): Evaluate {
  const compiler: Compiler = { ...features, source, scope, compile: (node, use) => compileNode(node, use, compiler) };
  const root = compiler.compile(tree, OPERAND);
  return (self, value, context, variables, zone) => truthOf(root(self, value, context, variables, zone));
}
