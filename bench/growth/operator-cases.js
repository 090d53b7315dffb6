// Every operator of expressions, between a large input and each of many elements, or between two large inputs.
import { fromProject } from '../project.js';
import { inputCase } from './server.js';
import { KINDS, listOf } from './shapes.js';

const { PRECEDENCE } = fromProject('./src/expression/ast');
const { UNARY } = fromProject('./src/expression/operators');

/** `a` and `b` are large, `list` is long, and `value` is one of many. */
const OPERANDS = [
  ['value', 'this.a'],
  ['this.a', 'value'],
  ['this.a', 'this.b'],
  ['value', 'this.list'],
];

function expressions() {
  const binary = [...Object.keys(PRECEDENCE), '??', '?:'].filter((operator) => operator !== 'matches');
  return [
    ...binary.flatMap((operator) => OPERANDS.map(([left, right]) => `${left} ${operator} ${right}`)),
    ...[...new Set([...Object.keys(UNARY), '-', '+'])].map((operator) => `${operator}(this.a)`),
    "this.a matches '/c$/'",
    'this.a.length',
    'this.a in [value]',
    'length(value ~ this.a)',
  ];
}

export function* operatorCases() {
  for (const source of expressions()) {
    for (const [kind, { type, rules = '', types = '', small, other, large, rival = large }] of Object.entries(KINDS)) {
      const makers = { a: rival, b: large, list: other && ((size) => listOf(size, small)) };
      const read = Object.keys(makers).filter((name) => source.includes(`this.${name}`));
      if (!read.every((name) => makers[name])) continue;
      // Whatever the operator gives, the rule passes, so that no limit on violations ends the work.
      const rule = `{ expression: { expression: "[${source}] or true" } }`;
      const fields = `a: ${type} ${rules} b: ${type} ${rules} list: [${type}] ${rules}`;
      const shares = { a: 0.5, b: 0.3, list: 0.8 };
      yield inputCase(
        `operator in "${source}", ${kind}`,
        `${types} input Input { ${fields} values: [${type}] ${rules} @all(constraints: [${rule}]) }`,
        (size) => ({
          ...Object.fromEntries(read.map((name) => [name, makers[name](size * shares[name])])),
          values: listOf(size / 20, other ?? small),
        }),
        { tentative: true },
      );
    }
  }
}
