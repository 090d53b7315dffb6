// Makes up a type that creates a record, a type that updates one, and values for both.
import type { Random } from './random';

const DAYS = ['2031-03-01', '2031-03-02', '2031-03-09'];
export const LEVELS = { LOW: 10, HIGH: 20 };

const range = (random: Random) => `range: { ${random.pick(['min: 1', 'max: 2', 'max: 3'])} }`;

/** For each kind of field: its values, how a database may give one, its own rules, and a condition on it. */
const KINDS = {
  number: {
    type: 'Int',
    value: (random: Random) => random.below(5),
    stored: (value, random: Random) => random.pick([value, String(value), BigInt(value)]),
    rule: range,
    test: (name) => `this.${name} > 1`,
  },
  text: {
    type: 'String',
    value: (random: Random) => random.pick(['', 'a', 'ab', 'abc']),
    rule: (random: Random) => random.pick(['notBlank: {}', 'length: { max: 2 }', 'notTaken: { lookup: "taken" }']),
    test: (name) => `this.${name} == 'a'`,
  },
  day: {
    type: 'String',
    format: '@date',
    value: (random: Random) => random.pick(DAYS),
    stored: (value, random: Random) => random.pick([value, new Date(value), new Date(`${value}T00:00`)]),
    rule: () => `lessThan: { value: "${DAYS[2]}" }`,
    test: (name) => `this.${name} > '${DAYS[0]}'`,
  },
  level: {
    type: 'Level',
    value: (random: Random) => random.pick(['LOW', 'HIGH']),
    stored: (value, random: Random) => random.pick([value, LEVELS[value]]),
    rule: () => 'notEqualTo: { value: "LOW" }',
    test: (name) => `this.${name} == 'HIGH'`,
  },
  list: {
    type: '[[Int]]',
    value: (random: Random) => random.some(0, 2, () => random.some(0, 2, () => random.pick([0, 2, 3, null]))),
    rule: (random: Random) => random.pick(['count: { max: 1 }', range(random)]),
    test: (name) => `this.${name}.length > 0`,
  },
  box: {
    type: 'Box',
    value: (random: Random) => ({ size: random.pick([0, 2, 4, null]) }),
    stored: (value) => ({ ...value, column: 'more' }),
    rule: () => 'notNull: {}',
    test: (name) => `this.${name}.size > 1`,
  },
};

function ruleFor(field, fields, random: Random, depth = 0) {
  const kind = KINDS[field.kind];
  const other = random.pick(fields.filter((one) => one !== field));
  const earlier = fields.slice(0, fields.indexOf(field));
  const alike = earlier.find((one) => one.kind === field.kind && !['list', 'box'].includes(one.kind));
  const level = earlier.find((one) => one.kind === 'level');
  const inner = () => `{ ${ruleFor(field, fields, random, depth + 1)} }`;
  const comparison = field.kind === 'level' ? 'equalTo' : random.pick(['greaterThanOrEqual', 'notEqualTo']);
  const test = KINDS[other.kind].test(other.name);
  const choices = [
    () => kind.rule(random),
    () => random.pick(['notNull: {}', kind.rule(random)]),
    () => `expression: { expression: "${test} or ${kind.test(field.name)}" }`,
    alike && (() => `${comparison}: { refs: { value: "${alike.name}" } }`),
    depth < 2 && (() => `when: { expression: "${test}", ${random.pick(['constraints', 'otherwise'])}: [${inner()}] }`),
    depth < 2 && (() => `${random.pick(['sequentially', 'atLeastOneOf'])}: { constraints: [${inner()}, ${inner()}] }`),
    depth < 2 && level && (() => `switchOn: { field: "${level.name}", cases: { LOW: [], HIGH: [${inner()}] } }`),
  ];
  return random.pick(choices.filter(Boolean))();
}

export function updatesFrom(random: Random) {
  const fields = random.some(3, 5, (index) => ({
    name: `f${index}`,
    kind: index === 0 ? 'number' : random.pick(Object.keys(KINDS)),
    isRequired: random.chance(0.3),
    isUpdated: index === 1 || random.chance(0.85),
  }));
  const choice = random.pick(['none', 'none', 'sequence', 'provider']);
  const directive = (rule) => {
    const [, name, options] = /^(\w+): \{(.*)\}$/s.exec(rule);
    const groups = choice !== 'none' && random.chance(0.4) ? 'groups: "Late"' : '';
    return `@${name}${(options + groups).trim() && `(${options} ${groups})`}`;
  };
  const declared = fields.map((field) => {
    const { type, format = '' } = KINDS[field.kind];
    const rules = random.some(0, 2, () => directive(ruleFor(field, fields, random)));
    return `${field.name}: ${type}${field.isRequired ? '!' : ''} ${format} ${rules.join(' ')}`;
  });
  const [one, other] = [random.pick(fields), random.pick(fields)].map(({ kind, name }) => KINDS[kind].test(name));
  const onType = random.chance(0.5) ? directive(`expression: { expression: "${one} or not (${other})" }`) : '';
  const provider = choice === 'provider' ? '@groupProvider(name: "byFirst")' : '';
  const validate = `@validate(bail: ${random.chance(0.3)} ${choice === 'sequence' ? 'sequence: ["Default", "Late"]' : ''})`;
  const key = random.pick(['id', 'args.id', 'parent.id']);
  const updated = fields.filter(({ isUpdated }) => isUpdated);
  const sdl = `
    enum Level { LOW HIGH }
    input Box { size: Int ${fields.some(({ kind }) => kind === 'box') ? '@lessThanOrEqual(refs: { value: "parent.f0" })' : ''} }
    input New ${onType} ${provider} {
      ${declared.join('\n      ')}
      late: Int @positive(groups: "Late")
    }
    input Change @rulesOf(type: "New", partial: ${random.chance(0.7)}) ${provider}
      @stored(lookup: "records", key: "${key}", allowUnchanged: ${random.chance(0.4)}) {
      id: ID @length(max: 3)
      ${updated.map(({ name, kind }) => `${name}: ${KINDS[kind].type}`).join(' ')}
    }
    type Query {
      create(input: New!): Boolean ${validate}
      change(id: ID, input: Change!): Boolean ${validate}
    }`;

  const valuesOf = (some, nulls) =>
    Object.fromEntries(some.map(({ name, kind }) => [name, random.chance(nulls) ? null : KINDS[kind].value(random)]));
  return {
    sdl,
    record: () => valuesOf(fields, 0.15),
    update: (record) => {
      const values = valuesOf(
        updated.filter(() => random.chance(0.4)),
        0.1,
      );
      for (const name of Object.keys(values)) if (random.chance(0.2)) values[name] = record[name];
      return values;
    },
    asRow: (record) => {
      const stored = ({ name, kind }) =>
        record[name] === null ? null : (KINDS[kind].stored?.(record[name], random) ?? record[name]);
      return { late: null, ...Object.fromEntries(fields.map((field) => [field.name, stored(field)])) };
    },
  };
}
