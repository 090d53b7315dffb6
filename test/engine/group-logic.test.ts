import fc from 'fast-check';
import { callback, createValidator, sequence, valid } from 'graphql-verdict/engine';

// The reference below interprets the rules for groups literally, value by value, with no plan.
const PARENTS = { Base: [], Left: ['Base'], Right: ['Base'], Top: ['Left', 'Right'], Nested: [] };
const TYPES = Object.keys(PARENTS);
const GROUPS = ['Default', 'a', 'b', ...TYPES];

const someGroups = fc.uniqueArray(fc.constantFrom(...GROUPS), { minLength: 1, maxLength: 2 });
const steps = fc.array(someGroups, { minLength: 1, maxLength: 3 });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const rule = fc.record({ groups: maybe(someGroups), fails: fc.boolean(), isAsync: fc.boolean() });
const rules = fc.array(rule, { maxLength: 3 });
const world = fc.record({
  rules: fc.record(Object.fromEntries(TYPES.map((name) => [name, rules]))),
  cascade: maybe(someGroups),
  sequences: fc.record({
    Top: maybe(steps.map((some) => [...some, ['Top']])),
    Nested: maybe(steps.map((some) => [['Nested'], ...some])),
  }),
  asked: steps,
});

const lineage = (name) => [...new Set([...PARENTS[name].flatMap(lineage), name])];

function groupsOf(declared = ['Default'], owner, name) {
  if (!declared.includes('Default') && !declared.includes(owner)) return declared;
  return [...declared, 'Default', ...lineage(name).filter((heir) => lineage(heir).includes(owner))];
}

const untilFailure = (list, run) => list.map(run).find((found) => found.length > 0) ?? [];

function reference({ rules, cascade, sequences, asked }) {
  const isNamed = (group) =>
    [
      cascade,
      ...Object.values(rules)
        .flat()
        .map((one) => one.groups),
    ].some((list) => list?.includes(group));
  function handedOn(groups, standsForDefault) {
    const own = groupsOf(cascade, 'Left', 'Top');
    const shared = groups.filter((group) => own.includes(group));
    if (standsForDefault === undefined) return shared;
    // In the steps of a sequence, the type's names stand for Default.
    const others = shared.filter((group) => group !== 'Default' && (!lineage('Top').includes(group) || isNamed(group)));
    return standsForDefault && own.includes('Default') ? ['Default', ...others] : others;
  }
  function plain(name, groups, cascaded, standsForDefault) {
    const own = lineage(name).flatMap((owner) =>
      rules[owner].flatMap(({ groups: declared, fails }, index) =>
        fails && groupsOf(declared, owner, name).some((group) => groups.includes(group)) ? [`${owner}${index}`] : [],
      ),
    );
    if (name === 'Nested') return own;
    return [...own, ...object('Nested', cascade ? handedOn(groups, standsForDefault) : cascaded)];
  }
  function object(name, groups) {
    if (!sequences[name] || !groups.includes('Default')) return plain(name, groups, groups);
    const others = groups.filter((group) => group !== 'Default');
    const naming = sequences[name].findIndex((step) =>
      step.some((group) => ['Default', ...lineage(name)].includes(group)),
    );
    return [
      ...untilFailure(sequences[name], (step, index) =>
        plain(name, step, index === 0 ? ['Default'] : [], index === naming),
      ),
      ...plain(name, others, others),
    ];
  }
  return [...new Set(untilFailure(asked, (step) => object('Top', step)))].sort();
}

function mappingOf({ rules, cascade, sequences }) {
  const declare = (owner) =>
    rules[owner].map(({ groups, fails, isAsync }, index) => {
      const result = fails ? { code: `${owner}${index}` } : undefined;
      return callback({ groups, callback: () => (isAsync ? Promise.resolve(result) : result) });
    });
  const nested = (name) => (name === 'Left' ? { nested: [valid({ type: 'Nested', groups: cascade })] } : {});
  return Object.fromEntries(
    TYPES.map((name) => [
      name,
      { extends: PARENTS[name], groupSequence: sequences[name], properties: { x: declare(name), ...nested(name) } },
    ]),
  );
}

test('groups, sequences, cascades and a diamond agree with a literal reading of their rules', async () => {
  await fc.assert(
    fc.asyncProperty(world, async (one) => {
      const validator = createValidator({ mappings: [mappingOf(one)] });
      const violations = await validator.validate({ nested: {} }, { type: 'Top', groups: sequence(...one.asked) });
      expect(violations.map(({ code }) => code).sort()).toStrictEqual(reference(one));
    }),
    { seed: 1221, numRuns: 600 },
  );
});
