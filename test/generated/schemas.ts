// Makes up a schema with one operation, as plain data, and inputs for it.
import { sequence } from 'graphql-verdict/engine';
import { LEAVES } from './leaves';
import type { Random } from './random';

export interface Rule {
  name: string;
  /** Its message, by which a violation shows which rule gave it. */
  id: string;
  /** Nested rules are in `constraints`, `otherwise`, `cases` and `fields`. */
  options: any;
  groups?: string[];
}

export interface Selection {
  groups?: string[];
  sequence?: string[][];
  provider?: string;
  bail?: boolean;
  skip?: boolean;
}

export interface Field {
  name: string;
  /** A key of `LEAVES`, or the name of an input type. */
  holds: string;
  /** How many lists stand around it. */
  lists: number;
  isRequired?: boolean;
  defaultValue?: unknown;
  transforms?: string[];
  rules: Rule[];
  selection?: Selection;
}

export interface Type {
  name: string;
  fields: Field[];
  rules: Rule[];
  isOneOf?: boolean;
  sequence?: string[][];
  provider?: string;
  selection?: Selection;
  /** Its fields get their rules from elsewhere: through `@rulesOf`, or for the operation from an interface. */
  inherits?: boolean;
}

export interface Schema {
  types: Record<string, Type>;
  operation: Type;
  options: { bail: boolean; cascade?: 'explicit' };
}

/** Each condition, with what it means. Every type has the fields `n` and `size`. */
export const CONDITIONS = {
  'this.n == 1': ({ n }) => n === 1,
  'this.n != 2': ({ n }) => n !== 2,
  'this.n < 3': ({ n }) => (n == null ? undefined : n < 3),
  "this.size != 'BIG'": ({ size }) => size !== 'BIG' && size !== 'L',
};

const STEPS = [
  [['Default']],
  [['g']],
  [['Default', 'g']],
  [['g', 'h']],
  [['Default'], ['h']],
  [['g'], ['Default', 'h']],
];

/** What every provider answers. It depends on the request, and on the object if there is one. */
export function providedSteps(value, context): string[][] {
  return STEPS[(context.turn + (value?.n ?? 0)) % STEPS.length];
}

const provide = (value, { context }) => sequence(...providedSteps(value, context));
export const PROVIDERS = { atOnce: provide, later: async (value, request) => provide(value, request) };

const GROUPS = [['g'], ['h'], ['Default', 'g'], ['g', 'h']];
const PRESENCE = [['notNull'], ['notNull', { allowAbsent: true }], ['notBlank', { allowAbsent: true }], ['present']];

export function schemaFrom({ below, chance, pick, some }: Random): Schema {
  const names = some(1, 3, (index) => `T${index}`);
  let count = 0;
  const rule = ([name, options = {}]: any[], groups?: string[]): Rule => ({ name, id: `r${count++}`, options, groups });

  /** `at` says what the rule judges. A rule inside one that names groups names none. */
  function ruleFor(at, depth = 0): Rule {
    const groups = !at.inGroups && chance(0.35) ? pick(GROUPS) : undefined;
    const inside = (changes = {}, least = 1) =>
      some(least, 2, () => ruleFor({ ...at, inGroups: at.inGroups || groups !== undefined, ...changes }, depth + 1));
    if (depth < 2 && chance(0.25)) {
      const composites = [
        () => ['sequentially', { constraints: inside() }],
        () => ['atLeastOneOf', { constraints: inside() }],
        () => ['when', { expression: pick(Object.keys(CONDITIONS)), constraints: inside(), otherwise: inside({}, 0) }],
        ...(at.isControl ? [] : [() => ['switchOn', { field: 'size', cases: { S: inside(), BIG: inside({}, 0) } }]]),
        ...(at.lists > 0 ? [() => ['all', { constraints: inside({ lists: at.lists - 1 }) }]] : []),
      ];
      return rule(pick(composites)(), groups);
    }
    if (at.isWhole) return rule(['expression', { expression: pick(Object.keys(CONDITIONS)) }], groups);
    if (chance(0.12)) return rule(pick(PRESENCE), groups);
    if (at.lists > 0 && chance(0.25))
      return rule(
        at.lists === 1 && at.family && at.holds !== 'json' && chance(0.5) ? ['unique'] : ['count', { max: 1 }],
        groups,
      );
    if (!at.family) return rule(['valid'], groups);
    const [name, options] = pick(at.family.filter(([, given]) => !(at.isControl && given?.refs)));
    const part = { holds: 'json', lists: 0, family: LEAVES.json.families[0] };
    if (name === 'all') return rule([name, { constraints: inside(part) }], groups);
    if (name === 'collection')
      return rule([name, { fields: { x: inside(part) }, allowExtraFields: chance(0.5) }], groups);
    return rule([name, options], groups);
  }

  /** They share their groups. A lookup is also dropped for a failure under other groups, which the reference ignores. */
  function rulesWithLookup(format, lists: number): Rule[] {
    const groups = chance(0.35) ? pick(GROUPS) : undefined;
    const others = [format, ...(lists > 0 && chance(0.5) ? [['count', { max: 1 }]] : [])];
    const lookup = [pick(['exists', 'notTaken']), { lookup: 'records' }];
    return others.toSpliced(below(others.length + 1), 0, lookup).map((one) => rule(one, groups));
  }

  function fieldOf(name: string, holds: string, isOneOf: boolean): Field {
    const isControl = name === 'n' || name === 'size';
    const leaf = LEAVES[holds];
    const lists = isControl || holds === 'json' ? 0 : pick([0, 0, 0, 1, 1, 2]);
    const at = { holds, lists, isControl, family: leaf && pick(leaf.families) };
    const rules =
      holds === 'key'
        ? rulesWithLookup(at.family[0], lists)
        : [
            ...(leaf?.declaredBy ? [rule(leaf.declaredBy)] : []),
            ...some(0, leaf && !isControl ? 3 : 2, () => ruleFor(at)),
          ];
    const defaultValue = !isOneOf && holds === 'int' && lists === 0 && chance(0.15) ? 1 : undefined;
    const isRequired = !isOneOf && leaf !== undefined && chance(0.08);
    const fitting = ['trim', 'lowercase', ...(isOneOf || isRequired ? [] : ['emptyToNull'])];
    const transforms = holds === 'text' ? some(0, 2, () => pick(fitting)) : [];
    return { name, holds, lists, rules, defaultValue, isRequired, transforms: [...new Set(transforms)] };
  }

  function typeOf(name: string, nested: string[], isOneOf = false): Type {
    const holding = [...some(1, 2, () => pick(Object.keys(LEAVES))), ...nested];
    const fields = holding.map((holds, index) => fieldOf(`f${index}`, holds, isOneOf));
    // Before or after the fields that refer to them.
    fields.splice(below(fields.length + 1), 0, fieldOf('n', 'int', isOneOf));
    fields.splice(below(fields.length + 1), 0, fieldOf('size', 'size', isOneOf));
    const rules = chance(0.2) ? [ruleFor({ isWhole: true, isControl: true })] : [];
    return { name, fields, isOneOf, rules, inherits: chance(0.25) };
  }

  const selection = (): Selection => ({
    ...pick([
      {},
      { groups: pick(GROUPS) },
      { groups: ['Default', 'g', 'h'] },
      { sequence: pick(STEPS.slice(-2)) },
      { provider: pick(Object.keys(PROVIDERS)) },
    ]),
    ...(chance(0.2) && { bail: chance(0.7) }),
  });

  const types = names.map((name) => ({
    ...typeOf(
      name,
      some(0, 2, () => pick(names)),
      chance(0.12),
    ),
    ...pick([
      {},
      {},
      {
        sequence: pick([
          [[name], ['g']],
          [['h'], [name, 'g']],
        ]),
      },
      { provider: 'atOnce' },
    ]),
  }));
  const operation = { ...typeOf('Mutation.run', ['T0', ...some(0, 1, () => pick(names))]), selection: selection() };
  for (const field of operation.fields) if (chance(0.15)) field.selection = chance(0.2) ? { skip: true } : selection();
  // A provider may only choose groups that some rule is in.
  operation.fields.push({ name: 'spare', holds: 'int', lists: 0, rules: [rule(['positive'], ['g', 'h'])] });
  return {
    types: Object.fromEntries(types.map((type) => [type.name, type])),
    operation,
    options: { bail: chance(0.15), ...(chance(0.15) && { cascade: 'explicit' }) },
  };
}

/** Variables that GraphQL can coerce. Sparse ones are often valid, and then a single rule decides. */
export function inputFrom({ chance, pick, some }: Random, { types, operation }: Schema) {
  const density = pick([0.2, 0.4, 0.7]);
  function valueOf({ holds }: Field, lists: number, depth: number, mayBeNull: boolean) {
    if (mayBeNull && chance(0.1)) return null;
    if (lists > 0) return some(0, 2, () => valueOf({ holds } as Field, lists - 1, depth, true));
    return LEAVES[holds] ? pick(LEAVES[holds].samples) : objectOf(types[holds], depth + 1);
  }
  function objectOf({ fields, isOneOf }: Type, depth: number) {
    const possible = fields.filter(({ holds }) => LEAVES[holds] || depth < 3);
    const given = isOneOf
      ? [pick(possible)]
      : possible.filter(({ holds, isRequired }) => isRequired || chance(LEAVES[holds] ? density : 0.6));
    return Object.fromEntries(
      given.map((field) => [field.name, valueOf(field, field.lists, depth, !isOneOf && !field.isRequired)]),
    );
  }
  return objectOf(operation, 0);
}
