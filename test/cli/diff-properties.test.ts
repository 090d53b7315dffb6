import fc from 'fast-check';
import { executeSync, parse, validate } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { changesBetween } from '../../src/tools/cli/diff/changes';
import { changesOf, readingOf, schemaOf } from './diff-support';

const one = fc.constantFrom;
const small = fc.nat(3);
const group = one('', '', '', 'groups: "g"', 'groups: "h"', 'groups: ["Default", "g"]');

/** A rule is its name and the text of its options. */
const directives = (rules) => rules.map(([name, options]) => `@${name}${options.trim() && `(${options})`}`).join(' ');
const nested = (rules) => `[${rules.map(([name, options]) => `{ ${name}: { ${options} } }`).join(' ')}]`;
const leaves = (make) => small.chain((n) => one(...make(n)));
const grouped = (rule) => fc.tuple(rule, group).map(([[name, options], groups]) => [name, `${options} ${groups}`]);
const severity = one('', '', 'severity: "error"', 'severity: "warning"', 'severity: "report"');
const withSeverity = (rule) =>
  fc.tuple(rule, severity).map(([[name, options], chosen]) => [name, `${options} ${chosen}`]);
const several = (rule) => fc.array(rule, { minLength: 1, maxLength: 2 });

const presence = (n) => [
  ['notNull', `allowAbsent: ${n > 1}`],
  ['notBlank', `allowAbsent: ${n > 1} allowNull: ${n === 1} trim: ${n > 0}`],
  ['present', ''],
];
const number = leaves((n) => [
  ...presence(n),
  ['range', `min: ${n}`],
  ['range', `min: 1 max: ${n + 1}`],
  ['lessThan', `value: ${n}`],
  ['greaterThan', `value: ${n / 2}`],
  [n > 1 ? 'positive' : 'positiveOrZero', ''],
  ['choice', `choices: [1, ${n}] match: ${n < 3}`],
  ['range', 'refs: { max: "b" }'],
  ['expression', `expression: "this.b != ${n}"`],
]);
const text = leaves((n) => [
  ...presence(n),
  ['length', `min: ${n}`],
  ['length', `max: ${n} countUnit: "${n % 2 ? 'bytes' : 'codepoints'}"`],
  ['choice', `choices: ["a", "${'a'.repeat(n)}"]`],
  ['regex', `pattern: "^a{${n % 2}}" allowEmpty: ${n > 1}`],
  ['url', `requireTld: ${n % 2 === 0} allowEmpty: ${n > 1}`],
]);
const size = leaves((n) => [...presence(n), ['count', `min: ${n}`], ['count', `max: ${n}`], ['unique', '']]);
const guard = leaves((n) => [['type', `type: ${['"int"', '["int", "string"]', '["int", "list"]', '"numeric"'][n]}`]]);

function composed(leaf) {
  const inner = several(grouped(leaf));
  return fc.oneof(
    { weight: 3, arbitrary: grouped(leaf) },
    inner.map((rules) => ['atLeastOneOf', `constraints: ${nested(rules)}`]),
    inner.map((rules) => ['sequentially', `constraints: ${nested(rules)}`]),
    fc
      .tuple(inner, one('constraints', 'otherwise'), fc.nat(1))
      .map(([rules, branch, n]) => ['when', `expression: "this.b == ${n}" ${branch}: ${nested(rules)}`]),
    fc
      .tuple(inner, one('', 'Y: []'))
      .map(([rules, more]) => ['switchOn', `field: "k" cases: { X: ${nested(rules)} ${more} }`]),
  );
}
const all = (leaf) => several(grouped(leaf)).map((rules) => ['all', `constraints: ${nested(rules)}`]);
const collection = fc
  .tuple(several(grouped(number)), fc.boolean(), one('', 'y: []', 'y: { optional: {} }'), small)
  .map(([rules, isOptional, more, n]) => [
    'collection',
    `fields: { x: ${isOptional ? `{ optional: { constraints: ${nested(rules)} } }` : nested(rules)} ${more} }
     allowExtraFields: ${n > 1} allowMissingFields: ${n === 1}`,
  ]);

const NUMBERS = [0, 1, 2, 3];
const SUBJECTS = {
  numbers: [['Int', 'Int', 'Int!', 'Float', 'Int = 1', 'Int = 2', 'Int! = 1'], number, [...NUMBERS, 0.5]],
  strings: [['String', 'String', 'String!', 'ID'], text, ['', ' ', 'a', 'é', 'aa', 'aaa', 'http://a']],
  lists: [
    ['[Int]', '[Int]', '[Int!]', '[[Int]]', 'Int'],
    fc.oneof(number, size, all(number)),
    [[], [null], [0], [1], [3], [1, 1], [1, 2, 3], [[2]]],
  ],
  JSON: [
    ['JSON'],
    fc.oneof(number, text, guard, all(number), collection, collection),
    [0, 2, '', '1', 'a', [], [0], [2], {}, { x: null }, { x: 0 }, { x: 2 }, { x: 'a' }, { x: 1, y: 1 }, { x: 1, z: 1 }],
  ],
  enums: [['K', 'K', 'Few', 'K = X'], leaves((n) => [...presence(n), ['choice', 'choices: [X]']]), ['X', 'Y']],
} as any;

const selection = one(
  '',
  '@validate(groups: "g")',
  '@validate(groups: ["Default", "g"])',
  '@validate(groups: ["g", "h"])',
  '@validate(sequence: ["Default", "g"])',
  '@validate(bail: true)',
  '@validate(skip: true)',
  '@validate(provider: "asked")',
);
const cascade = one(
  '',
  '',
  '@valid',
  '@valid(groups: "g")',
  '@when(expression: "value?.b == 1", constraints: [{ valid: {} }])',
);
const ownGroups = one('', '', '@groupSequence(steps: ["I", "g"])', '@groupProvider(name: "asked")');

const sdlOf = (parts) => `
  scalar JSON enum K { X Y } enum Few { X }
  input I ${parts.ownGroups} { a: ${parts.type} ${directives(parts.rules)} ${parts.skipping} b: Int ${parts.sibling} k: K
    z: Int @positive(groups: ["g", "h"]) ${parts.added} }
  input O { i: I ${parts.cascade} }
  interface Face { f(o: O ${parts.onFace}): Int }
  type Query implements Face { f(o: O ${parts.onArgument}): Int ${parts.onField} }`;

const ANSWERS = [['Default'], ['g'], ['g', 'h'], ['I']];

function acceptorOf(sdl) {
  const providers = { asked: (_value, { context }) => context.groups };
  const schema = applyValidation(schemaOf(sdl), { providers, onWarning: () => undefined });
  const document = parse('query ($o: O) { f(o: $o) }');
  expect(validate(schema, document)).toStrictEqual([]);
  return (i, groups) =>
    !executeSync({ schema, document, variableValues: { o: { i } }, contextValue: { groups } }).errors;
}

test.each(Object.keys(SUBJECTS))(
  'calls no change safe that makes a valid value invalid: %s',
  (subject) => {
    const [types, leaf, samples] = SUBJECTS[subject];
    const slots = {
      type: one(...types),
      rules: fc.array(withSeverity(composed(leaf)), { maxLength: 2 }),
      skipping: subject === 'lists' ? one('', '@skipInvalid', '@skipInvalid(if: "this.b == 1")') : one(''),
      sibling: one('', '', '= 0', '= 1', '@positive'),
      added: one('', '', 'c: Int @positive', 'c: Int @notNull', 'c: Int = 0 @positive(groups: "g")', 'c: Int!'),
      ownGroups,
      cascade,
      onFace: fc.oneof(one(''), selection, one('@valid(groups: "g")')),
      onArgument: fc.oneof(one(''), selection),
      onField: selection,
    };
    const siblings = [{}, { b: 0, k: 'X' }, { b: 1, k: 'Y' }];
    const values = [undefined, null, ...samples].flatMap((a) => siblings.map((others) => ({ a, ...others })));
    // Most real edits are small: one digit, one switch or one group.
    const EDITS = [/\b\d\b/g, /true|false/g, /"[gh]"/g, /error|warning|report/g];
    const edited = (rules, [kind, at, n]) => {
      let index = 0;
      const count = JSON.stringify(rules.map(([, options]) => options).join()).match(EDITS[kind])?.length ?? 1;
      const replacement = [
        String(n),
        String(n > 1),
        ['"Default"', '"g"', '"h"', '"g"'][n],
        n > 1 ? 'error' : 'warning',
      ][kind];
      const edit = (found) => (index++ === at % count ? replacement : found);
      return rules.map(([name, options]) => [name, options.replace(EDITS[kind], edit)]);
    };
    let safe = 0;
    const holds = (old, others, slot, edit) => {
      const next = { ...old, ...(slot ? { [slot]: others[slot] } : { rules: edited(old.rules, edit) }) };
      const texts = [sdlOf(old), sdlOf(next)];
      fc.pre(texts[0] !== texts[1]);
      const [before, after] = texts.map(readingOf);
      fc.pre(before.problems.length + after.problems.length === 0);
      if (changesBetween(before, after).some(({ severity }) => severity !== 'safe')) return;
      safe++;
      const answers = texts.join().includes('asked') ? ANSWERS : [[]];
      const [accepted, accepts] = texts.map(acceptorOf);
      const broken = values.find((value) =>
        answers.some((groups) => accepted(value, groups) && !accepts(value, groups)),
      );
      if (broken) throw new Error(`${JSON.stringify(broken)} breaks:${texts.join('\n')}`);
    };
    const changed = fc.oneof(one(undefined), one('rules'), one(...Object.keys(slots)));
    const edit = fc.tuple(fc.nat(3), fc.nat(7), small);
    const property = fc.property(fc.record(slots), fc.record(slots), changed, edit, holds);
    fc.assert(property, { seed: 8, numRuns: 120, endOnFailure: true });
    expect(safe).toBeGreaterThan(30);
  },
  120_000,
);

test('passes every pure loosening', () => {
  const loosening = fc
    .tuple(small, fc.nat(2))
    .chain(([n, more]) =>
      one<any>(
        ['Int', ['range', `min: ${n}`], ['range', `min: ${n - more}`]],
        ['Float', ['range', `min: 0 max: ${n}`], ['lessThanOrEqual', `value: ${n + more}`]],
        ['Float', ['positive', ''], ['positiveOrZero', '']],
        ['Float', ['positive', ''], ['greaterThanOrEqual', `value: ${-more}`]],
        ['Int', ['choice', `choices: [${n}]`], ['choice', `choices: [${n + more + 1}, ${n}]`]],
        ['String', ['length', `min: 1 max: ${n + 1}`], ['length', `max: ${n + 1 + more}`]],
        ['String', ['email', ''], ['email', 'allowEmpty: true']],
        ['String', ['regex', 'pattern: "a"'], ['regex', 'pattern: "a" allowEmpty: true']],
        ['String', ['notBlank', ''], ['notNull', `allowAbsent: ${n > 1}`]],
        ['String', ['email', ''], undefined],
        ['String', ['email', ''], ['email', 'groups: "g"']],
      ),
    );
  const wrappers = {
    when: (rules) => `expression: "this.k == 'X'" constraints: ${rules}`,
    sequentially: (rules) => `constraints: ${rules}`,
    atLeastOneOf: (rules) => `constraints: [{ isNull: {} } { sequentially: { constraints: ${rules} } }]`,
    switchOn: (rules) => `field: "k" cases: { X: ${rules} Y: [] }`,
    all: (rules) => `constraints: ${rules}`,
    collection: (rules) => `fields: { x: ${rules} }`,
  };
  const passes = ([scalar, ...pair], names) => {
    const type = names.reduce(
      (inner, name) => (name === 'all' ? `[${inner}]` : name === 'collection' ? 'JSON' : inner),
      scalar,
    );
    const [old, next] = pair.map((rule) => {
      const start = [['notEqualTo', 'value: null'], ...(rule ? [rule] : [])];
      const rules = names.reduce((inner, name) => [[name, wrappers[name](nested(inner))]], start);
      return `scalar JSON enum K { X Y } input I { a: ${type} ${directives(rules)} k: K } type Query { f(i: I): Int }`;
    });
    expect(changesOf(old, next).filter(({ severity }) => severity !== 'safe')).toStrictEqual([]);
  };
  const nesting = fc.array(one(...Object.keys(wrappers)), { maxLength: 3 });
  fc.assert(fc.property(loosening, nesting, passes), { seed: 8, numRuns: 200 });
}, 60_000);

test('reports a tighter bound, whichever providers come and go with it', () => {
  const choice = one(
    '',
    '@validate(provider: "asked")',
    '@validate(provider: "other")',
    '@validate(groups: ["Default", "g"])',
  );
  const choices = fc.record({ onField: choice, onArgument: choice, onType: one('', '@groupProvider(name: "asked")') });
  const sdl = (max, { onField, onArgument, onType }, others) => `
    input I ${onType} { a: Int @range(max: ${max}) ${others} z: Int @positive(groups: ["g", "h"]) }
    type Query { f(i: I ${onArgument}): Int ${onField} }`;
  const stricter = one('', '@range(max: 10, groups: "h")');
  const holds = (old, next, others, max) => {
    const changes = changesOf(sdl(99, old, others), sdl(max, next, others));
    const naming = changes.filter(({ message }) => message.includes(String(max)));
    expect(naming.map(({ severity }) => severity)).toContain('breaking');
  };
  fc.assert(fc.property(choices, choices, stricter, fc.integer({ min: 20, max: 98 }), holds), {
    seed: 8,
    numRuns: 150,
  });
});
