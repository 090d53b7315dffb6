import fc from 'fast-check';
import { UNKNOWN_MEANING } from '../core/meaning';
import { ExpressionSyntaxError } from './error';
import { checkExpression, compileExpression } from './index';
import { parseExpression } from './parser';

const settings = { seed: 3, numRuns: 3000 };
const scope = { self: UNKNOWN_MEANING, value: UNKNOWN_MEANING, fieldShapes: () => undefined };

// Written out again, loosest first, so that the parser's own table is under test.
const LEVELS = [
  ['??', '?:'],
  ['or'],
  ['xor'],
  ['and'],
  ['==', '!=', '<', '<=', '>', '>=', 'in', 'not in', 'contains', 'starts with', 'ends with'],
  ['..'],
  ['+', '-'],
  ['~'],
  ['not'],
  ['*', '/', '%'],
  ['**'],
];
const levelOf = (operator) => LEVELS.findIndex((level) => level.includes(operator));
const SIGN = LEVELS.length;
const ATOM = SIGN + 1;

const literal = (value) => ({ kind: 'literal', value });
const name = (text) => ({ kind: 'name', name: text });
const segment = (key, optional = false) => ({ key, optional });
const field = (key) => ({ kind: 'path', base: name('this'), segments: [segment(literal(key))] });

function trees(leaves, operators, moreKinds = () => []) {
  return fc.letrec((tie) => {
    const node = tie('node');
    const kind = (text, parts) => fc.record({ kind: fc.constant(text), ...parts });
    const binary = kind('binary', { operator: fc.constantFrom(...operators), left: node, right: node });
    return {
      node: fc.oneof(
        { maxDepth: 4, depthSize: 'max' },
        { arbitrary: leaves, weight: 3 },
        { arbitrary: binary, weight: 6 },
        kind('unary', { operator: fc.constantFrom('not', '-', '+', 'length'), operand: node }),
        kind('conditional', { test: node, yes: node, no: node }),
        kind('list', { items: fc.array(node, { maxLength: 2 }) }),
        ...moreKinds(kind, node),
      ),
    };
  }).node;
}

/** Puts parentheses only round a node that binds more loosely than its place needs. */
function print(node, needed = 0) {
  const at = (level, text) => (level < needed ? `(${text})` : text);
  switch (node.kind) {
    case 'literal':
      return JSON.stringify(node.value);
    case 'name':
      return node.name;
    case 'list':
      return `[${node.items.map((item) => print(item)).join(',')}]`;
    case 'hash':
      return `{${node.items.map((item, index) => `${node.keys[index]}:${print(item)}`).join(',')}}`;
    case 'path': {
      const printStep = ({ key, optional }) =>
        typeof key.value === 'string' && /^[a-z]+$/.test(key.value)
          ? `${optional ? '?' : ''}.${key.value}`
          : `${optional ? '?.' : ''}[${print(key)}]`;
      return print(node.base, ATOM) + node.segments.map(printStep).join('');
    }
    case 'conditional':
      return at(0, `${print(node.test, 1)} ? ${print(node.yes)} : ${print(node.no)}`);
    case 'unary': {
      if (node.operator === 'length') return `length(${print(node.operand)})`;
      const level = node.operator === 'not' ? levelOf('not') : SIGN;
      return at(level, `${node.operator} ${print(node.operand, level)}`);
    }
    default: {
      const level = levelOf(node.operator);
      const [left, right] = level === 0 || node.operator === '**' ? [level + 1, level] : [level, level + 1];
      return at(level, `${print(node.left, left)} ${node.operator} ${print(node.right, right)}`);
    }
  }
}

const operators = LEVELS.flat().filter((operator) => operator !== 'not');

test('a printed tree parses to the same tree', () => {
  const values = fc.oneof(
    fc.nat(),
    fc.string({ unit: 'grapheme' }),
    fc.string(),
    fc.constantFrom(true, null, 0.5, 'in'),
  );
  const leaves = fc.oneof(values.map(literal), fc.constantFrom('this', 'value', 'length').map(name));
  const tree = trees(leaves, operators, (kind, node) => [
    kind('hash', { keys: fc.constant(['a', 'or']), items: fc.tuple(node, node) }),
    kind('path', {
      base: node.filter((base) => base.kind !== 'path'),
      segments: fc.array(fc.record({ key: node, optional: fc.boolean() }), { minLength: 1, maxLength: 2 }),
    }),
  ]);
  const plain = (node) => JSON.parse(JSON.stringify(node, (key, value) => (key === 'column' ? undefined : value)));
  fc.assert(
    fc.property(tree, (node) => {
      expect(plain(parseExpression(print(node)))).toStrictEqual(plain(node));
    }),
    settings,
  );
});

const UNKNOWN = Symbol('unknown');
const truth = (value) => (value === UNKNOWN ? 0.5 : Number(Array.isArray(value) ? value.length > 0 : Boolean(value)));
const fromTruth = (number) => (number === 0.5 ? UNKNOWN : number === 1);
const same = (a, b) =>
  Array.isArray(a) && Array.isArray(b) ? a.length === b.length && a.every((x, i) => same(x, b[i])) : a === b;
const both = (type, a, b) => typeof a === type && typeof b === type;
const nullable = (operate) => (a, b) => (a === null || b === null ? UNKNOWN : operate(a, b));
const ordering = (compare) => nullable((a, b) => (both('number', a, b) || both('string', a, b)) && compare(a, b));
const arithmetic = (operate) => nullable((a, b) => (both('number', a, b) ? operate(a, b) : NaN));
const joinable = (a) => a === null || typeof a === 'string' || (typeof a === 'number' && !Number.isNaN(a));
const STRICT = {
  xor: (a, b) => truth(a) !== truth(b),
  '==': same,
  '!=': (a, b) => !same(a, b),
  '<': ordering((a, b) => a < b),
  '<=': ordering((a, b) => a <= b),
  '>': ordering((a, b) => a > b),
  '>=': ordering((a, b) => a >= b),
  in: (a, b) => Array.isArray(b) && b.some((item) => same(a, item)),
  'not in': (a, b) => !STRICT.in(a, b),
  contains: (a, b) => both('string', a, b) && a.includes(b),
  'starts with': (a, b) => both('string', a, b) && a.startsWith(b),
  'ends with': (a, b) => both('string', a, b) && a.endsWith(b),
  '..': nullable((a, b) => {
    if (!Number.isInteger(a) || !Number.isInteger(b)) return NaN;
    fc.pre(Math.abs(a - b) < 1000 && Math.abs(a) < 1e9);
    const list = [a];
    while (list.at(-1) !== b) list.push(list.at(-1) + Math.sign(b - a));
    return list;
  }),
  '+': arithmetic((a, b) => a + b),
  '-': arithmetic((a, b) => a - b),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => (b === 0 ? NaN : a / b)),
  '%': arithmetic((a, b) => a % b),
  '**': arithmetic((a, b) => a ** b),
  '~': (a, b) => (joinable(a) && joinable(b) ? `${a ?? ''}${b ?? ''}` : NaN),
};

/** Evaluates every operand, builds every range, and takes Kleene's logic as minimum and maximum. */
function reference(node, self) {
  const of = (child) => reference(child, self);
  if (node.kind === 'literal') return node.value;
  if (node.kind === 'path') return self[node.segments[0].key.value] ?? null;
  if (node.kind === 'list') return node.items.map(of).includes(UNKNOWN) ? UNKNOWN : node.items.map(of);
  if (node.kind === 'conditional') return [of(node.no), UNKNOWN, of(node.yes)][truth(of(node.test)) * 2];
  if (node.kind === 'unary') {
    const a = of(node.operand);
    if (a === UNKNOWN || node.operator === 'not') return fromTruth(1 - truth(a));
    if (node.operator !== 'length') return STRICT[node.operator](0, a);
    return a === null ? a : typeof a === 'string' || Array.isArray(a) ? [...a].length : NaN;
  }
  const [a, b] = [of(node.left), of(node.right)];
  if (node.operator === 'and') return fromTruth(Math.min(truth(a), truth(b)));
  if (node.operator === 'or') return fromTruth(Math.max(truth(a), truth(b)));
  if (node.operator === '??') return a === null || a === UNKNOWN ? b : a;
  if (node.operator === '?:') return truth(a) === 0 ? b : a;
  return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : STRICT[node.operator](a, b);
}

test('evaluation agrees with a naive reference', () => {
  const scalars = fc.oneof(fc.nat(3), fc.nat(3), fc.constantFrom(0.5, '', '1a', 'a', 'a𝒜', true, false, null));
  const data = fc.oneof(scalars, scalars, fc.array(scalars, { maxLength: 2 }), fc.constant(undefined));
  const tree = trees(fc.oneof(scalars.map(literal), fc.constantFrom('a', 'b').map(field)), operators);
  fc.assert(
    fc.property(tree, fc.record({ a: data, b: data }), (node, self) => {
      const result = reference(node, self);
      const expected = [truth(result), truth(result === UNKNOWN ? result : same(result, result))];
      // The second source compares the whole result, not just its truth.
      const actual = [print(node), `(${print(node)}) == value`].map((source) => {
        const verdict = compileExpression(source, scope)(self, result, undefined);
        return verdict === undefined ? 0.5 : Number(verdict);
      });
      expect(actual).toStrictEqual(expected);
    }),
    settings,
  );
});

test('any text either compiles and runs, or gets a fault with a column inside it', () => {
  const pieces = [
    ...operators,
    ...'()[]{}.,:?!\'"\\ 1e_',
    '?.',
    'this',
    'value',
    'matches',
    'length',
    "'('",
    '__proto__',
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.oneof(soup, fc.string({ unit: 'binary' })), fc.jsonValue(), (source, data) => {
      const faults = checkExpression(source, scope);
      for (const { cause } of faults) {
        expect(Number(/\(column (\d+) of the expression\)\.$/.exec(cause)[1])).toBeLessThanOrEqual(source.length + 1);
      }
      let evaluate;
      try {
        evaluate = compileExpression(source, scope);
      } catch (error) {
        expect(error).toBeInstanceOf(ExpressionSyntaxError);
        expect(faults).not.toHaveLength(0);
        return;
      }
      expect([true, false, undefined]).toContain(evaluate(data, data, {}));
    }),
    settings,
  );
});
