import { enumNamer } from '../core/shape';
import { isRecord } from '../core/value-type';
import { fixedKey, isName, type Node, type NodeOf } from './ast';
import { timeOf } from './compare';
import { refuse } from './error';
import { BINARY, UNARY, inRange, readKey, truthOf } from './operators';
import { parseExpression } from './parser';
import { constantOf, shapeOf, toHash, type ExpressionScope } from './scope';

type Closure<Result = unknown> = (
  self: unknown,
  value: unknown,
  context: unknown,
  extra?: Readonly<Record<string, unknown>>,
) => Result;

/** True, false, or undefined for unknown. Of other results null, 0, NaN, `''` and `[]` are false, and the rest true. */
export type Evaluate = Closure<boolean | undefined>;

/** Throws on a syntax error or an unknown name. */
export function compileExpression(source: string, scope: ExpressionScope): Evaluate {
  /** `guarded` holds on the left of `??`, where `context` may lack a path. */
  function compile(node: Node, guarded = false): Closure {
    const constant = constantOf(node, scope);
    if (constant !== undefined) return () => constant;
    switch (node.kind) {
      case 'literal':
        return () => node.value;
      case 'name':
        return withEnumNames(node, compileName(node));
      case 'path': {
        const read = compilePath(node, guarded);
        // Any other base that holds enums has named them already.
        const named = node.base.kind !== 'name' && enumNamer(shapeOf(node.base, scope));
        return named ? read : withEnumNames(node, read);
      }
      case 'list':
      case 'hash': {
        const items = node.items.map((item) => compile(item));
        return (self, value, context, extra) => {
          const results = items.map((item) => item(self, value, context, extra));
          if (results.includes(undefined)) return undefined;
          return node.kind === 'list' ? results : toHash(node.keys, results);
        };
      }
      case 'unary':
        return compileUnary(node.operand, UNARY[node.operator]);
      case 'matches':
        return compileUnary(node.operand, (text) => typeof text === 'string' && node.pattern.test(text));
      case 'binary':
        return compileBinary(node, guarded);
      case 'conditional': {
        const test = compile(node.test);
        const yes = compile(node.yes, guarded);
        const no = compile(node.no, guarded);
        return (self, value, context, extra) => {
          const truth = truthOf(test(self, value, context, extra));
          return truth === undefined ? truth : (truth ? yes : no)(self, value, context, extra);
        };
      }
    }
  }

  function withEnumNames(node: Node, read: Closure): Closure {
    const nameOf = enumNamer(shapeOf(node, scope));
    return nameOf ? (self, value, context, extra): unknown => nameOf(read(self, value, context, extra)) : read;
  }

  function compileName({ name, column }: NodeOf<'name'>): Closure {
    if (name === 'this') return (self) => self ?? null;
    if (name === 'value') return (_self, value) => value ?? null;
    if (name === 'context') return (_self, _value, context) => context ?? null;
    if (!scope.variables?.includes(name)) refuse(column, `Unknown name "${name}"`, 'Add it to values.');
    return (_self, _value, _context, extra) => readKey(extra, name) ?? null;
  }

  function compilePath({ base, steps }: NodeOf<'path'>, guarded: boolean): Closure {
    const field = steps.length === 1 && isName(base, 'this') && steps[0] && fixedKey(steps[0]);
    if (field && /^\D/.test(field) && !(field in Object.prototype) && field !== 'length') {
      return (self) => {
        const found = isRecord(self) ? self[field] : null;
        return found === undefined || typeof found === 'function' ? null : found;
      };
    }
    const start =
      base.kind === 'name' && constantOf(base, scope) === undefined ? compileName(base) : compile(base, guarded);
    const required = isName(base, 'context') && !guarded;
    const reads = steps.map(({ key, optional }, index) => ({
      key: compile(key),
      excused: !required || optional || steps[index + 1]?.optional,
      endsAtNull: optional || steps[index + 1]?.optional,
    }));
    return (self, value, context, extra) => {
      let found = start(self, value, context, extra);
      for (let index = 0, read; (read = reads[index]); index++) {
        const key = read.key(self, value, context, extra);
        if (found === undefined || key === undefined) return undefined;
        found = readKey(found, key);
        if (found === null && read.endsAtNull) return null;
        if (found !== undefined) continue;
        if (read.excused) return null;
        // A computed key is left out: it may be a client's secret.
        const path = steps.slice(0, index + 1).map((step) => fixedKey(step) ?? '*');
        throw new Error(`The context lacks "${path.join('.')}", which "${source}" reads. Provide it, or use ?. or ??.`);
      }
      return found;
    };
  }

  function compileUnary(node: Node, operate: (operand: unknown) => unknown): Closure {
    const operand = compile(node);
    return (self, value, context, extra) => {
      const result = operand(self, value, context, extra);
      return result === undefined ? result : operate(result);
    };
  }

  function compileBinary(node: NodeOf<'binary'>, guarded: boolean): Closure {
    const { operator } = node;
    const left = compile(node.left, operator === '??');
    if ((operator === 'in' || operator === 'not in') && node.right.kind === 'binary' && node.right.operator === '..') {
      const from = compile(node.right.left);
      const to = compile(node.right.right);
      return (self, value, context, extra) => {
        const within = inRange(
          left(self, value, context, extra),
          from(self, value, context, extra),
          to(self, value, context, extra),
        );
        return within === undefined ? within : within === (operator === 'in');
      };
    }
    const right = compile(node.right, guarded && operator === '??');
    if (operator === '??') {
      return (self, value, context, extra) => left(self, value, context, extra) ?? right(self, value, context, extra);
    }
    if (operator === '?:') {
      return (self, value, context, extra) => {
        const first = left(self, value, context, extra);
        return truthOf(first) === false ? right(self, value, context, extra) : first;
      };
    }
    if (operator === 'and' || operator === 'or') {
      const decisive = operator === 'or';
      return (self, value, context, extra) => {
        const first = truthOf(left(self, value, context, extra));
        if (first === decisive) return first;
        const second = truthOf(right(self, value, context, extra));
        return second === !decisive ? first : second;
      };
    }
    const constant = constantOf(node.right, scope);
    if ((operator === '==' || operator === '!=') && equalsOnlyItself(constant)) {
      const same = operator === '==';
      return (self, value, context, extra) => {
        const first = left(self, value, context, extra);
        return first === undefined ? first : (first === constant) === same;
      };
    }
    const operate = BINARY[operator];
    return (self, value, context, extra) => {
      const first = left(self, value, context, extra);
      const second = constant ?? right(self, value, context, extra);
      return first === undefined || second === undefined ? undefined : operate(first, second);
    };
  }

  const root = compile(parseExpression(source));
  return (self, value, context, extra) => truthOf(root(self, value, context, extra));
}

/** A number may equal a bigint, and a date string a Date. */
function equalsOnlyItself(value: unknown): boolean {
  return value === null || typeof value === 'boolean' || (typeof value === 'string' && Number.isNaN(timeOf(value)));
}
