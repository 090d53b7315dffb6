import { isBuiltIn } from '../../constraints/catalogue';
import { describeRule } from '../../core/describe';
import { DEFAULT_GROUP } from '../../core/groups';
import { coordinateOf, isArgumentsType, type FieldModel, type TypeModel } from '../../core/model';
import type { SourceLocation } from '../../core/problem';
import { everyRule, type BoundRule } from '../../core/rule';
import { innermostShape, printShape, type Shape } from '../../core/shape';
import type { Scope } from '../../engine/plan/site';
import { typesOf } from '../../engine/plan/survey';
import type { SchemaReading } from '../../graphql/read-schema';
import { cascadeGroups, choosesItself, namedGroups, selectedPasses, typePasses, type Pass } from '../passes';
import { demandsOf, fingerprint, type Demand } from './demands';
import { alongside, implies } from './implication';

export type Severity = 'breaking' | 'review' | 'safe';

export interface Change {
  readonly severity: Severity;
  readonly coordinate: string;
  readonly message: string;
  readonly source?: SourceLocation;
}

type Pair<T> = readonly [old: T, next: T];
type Note = (severity: Severity, message: string, rule?: BoundRule) => void;

const both = <T, U>(pair: Pair<T>, map: (one: T, side: 0 | 1) => U): Pair<U> => [map(pair[0], 0), map(pair[1], 1)];
const words = (rule: BoundRule): string => `${rule.definition.name} (${describeRule(rule, rule.groups)})`;

function compareDemands([old, next]: Pair<Demand[]>, declaredBefore: readonly BoundRule[], note: Note): void {
  const gone = old.filter((one) => implies(next, one) !== true);
  const tightened = new Set<string>();
  for (const demand of next) {
    const { rule, key } = demand;
    const { name, cascades } = rule.definition;
    const answer = cascades === true || implies(old, demand);
    const same = alongside(old, demand).find((one) => one.key === key);
    if (same && fingerprint(same.rule.message) !== fingerprint(rule.message))
      note('safe', `The message of ${name} changed.`, rule);
    if (answer === true) continue;
    tightened.add(name);
    const former = (answer === false ? old : gone).find((one) => one.rule.definition.name === name);
    const condition = former?.guards.join() === demand.guards.join() ? '' : ', under another condition';
    if (former)
      note(answer === false ? 'breaking' : 'review', `${words(former.rule)} became ${words(rule)}${condition}.`, rule);
    else if (declaredBefore.some((one) => fingerprint(one) === fingerprint(rule)))
      note('breaking', `${words(rule)} now runs where it did not.`, rule);
    else note('breaking', `${words(rule)} is new.`, rule);
  }
  for (const { rule } of gone)
    if (!tightened.has(rule.definition.name)) note('safe', `${words(rule)} is loosened or gone.`);
}

function shapeChange(old: Shape, next: Shape): Severity | undefined {
  if (old.kind !== next.kind || (next.nonNull && !old.nonNull)) return 'breaking';
  if (old.kind === 'list' && next.kind === 'list') return shapeChange(old.of, next.of);
  if (old.kind === 'enum' && next.kind === 'enum' && old.values.some((one) => !next.values.includes(one)))
    return 'breaking';
  return old.kind === 'scalar' && next.kind === 'scalar' && old.name !== next.name ? 'review' : undefined;
}

/** Follows one operation through its input types, in both schemas at once. */
class Walk {
  readonly changes: Change[] = [];
  private readonly seen = new Set<string>();
  private readonly running: { rule: BoundRule; coordinate: string; onObjects: boolean }[] = [];
  private readonly defaults: { name: string; coordinate: string }[] = [];
  private hasProvider = false;

  constructor(private readonly readings: Pair<SchemaReading>) {}

  operation(name: string): Change[] {
    const types = both(this.readings, ({ model }) => model.type(name));
    this.object(
      types,
      both(types, (type, side) => selectedPasses(this.readings[side].model, type.selection)),
    );
    for (const { name: field, coordinate } of this.defaults) {
      const reader = this.running.find(
        (one) =>
          one.coordinate === coordinate ||
          new RegExp(`\\b${field}\\b`).test(fingerprint([one.rule.options, one.rule.refs])),
      );
      const mayBeRead =
        this.hasProvider ||
        this.running.some(
          ({ rule, onObjects }) =>
            onObjects ||
            !isBuiltIn(rule.definition) ||
            rule.options.callback !== undefined ||
            rule.options.expression !== undefined ||
            rule.refs.size > 0,
        );
      if (reader)
        this.at(coordinate)('breaking', `The default value changed, and ${words(reader.rule)} reads it.`, reader.rule);
      else if (mayBeRead)
        this.at(coordinate)('review', 'The default value changed, and a rule or a provider may read it.');
    }
    return this.changes;
  }

  private at(coordinate: string): Note {
    return (severity, message, rule) =>
      void this.changes.push({ severity, coordinate, message, source: rule?.declared.source });
  }

  /** The same provider chooses the same groups on both sides, so each group is a case of its own. */
  private cases(passes: Pair<readonly Pass[]>, note: Note): Pair<Scope[]>[] {
    const providers = both(passes, (some) => some.find(({ provider }) => provider)?.provider);
    if (providers[1] === undefined || providers[0] !== providers[1]) {
      if (providers[0] !== providers[1] && passes[1].length > 0) note('review', 'Its group provider changed.');
      return [[[...passes[0]], passes[1].filter(({ provider }) => !provider)]];
    }
    this.hasProvider = true;
    const [old, next] = both(this.readings, ({ model }) => namedGroups(model));
    for (const group of old.filter((one) => !next.includes(one)))
      note('review', `No rule is left in the group "${group}", so the provider must not choose it.`);
    return [...new Set([...old, ...next])].map((group) =>
      both(passes, (some) =>
        some.map((pass) =>
          pass.provider
            ? { bail: false, groups: [group], cascaded: pass.cascaded === pass.groups ? [group] : [DEFAULT_GROUP] }
            : pass,
        ),
      ),
    );
  }

  private object(types: Pair<TypeModel>, passes: Pair<readonly Pass[]>): void {
    const key = fingerprint([both(types, ({ name }) => name), passes]);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const [old, next] = types;
    const cases = this.cases(passes, this.at(next.name));
    for (const scopes of cases)
      this.rules(
        both(types, ({ rules }) => rules),
        scopes,
        next.name,
        true,
      );
    for (const { name } of old.fields.filter((one) => one.shape && !next.shapes?.has(one.name)))
      this.at(coordinateOf(old.name, name))('breaking', 'It was removed.');
    for (const field of next.fields) {
      const before = old.fields.find(({ name, isGetter }) => name === field.name && isGetter === field.isGetter);
      const fields: Pair<FieldModel> = [before ?? { ...field, rules: [], selection: undefined }, field];
      const coordinate = coordinateOf(next.name, field.name);
      const note = this.at(coordinate);
      const [oldDefault, newDefault] = both(
        types,
        ({ name }, side) =>
          this.readings[side].inputs.find((one) => one.name === name)?.members.find((one) => one.name === field.name)
            ?.defaultValue,
      );
      if (fingerprint(oldDefault) !== fingerprint(newDefault)) this.defaults.push({ name: field.name, coordinate });
      if (field.shape?.nonNull && newDefault === undefined && (!before || oldDefault !== undefined))
        note('breaking', 'It is required now.');
      const changed = before?.shape && field.shape && shapeChange(before.shape, field.shape);
      if (changed && field.shape) note(changed, `Its type, now ${printShape(field.shape)}, takes other values.`);
      // No client sends a new field, so only the rules that judge its absence or read its siblings matter.
      const judgesAbsence = everyRule(field.rules).some(
        ({ definition, refs, options }) =>
          definition.checksNull === true || refs.size > 0 || options.field !== undefined,
      );
      if (!before && field.shape && newDefault === undefined && !judgesAbsence) continue;
      const own = both(fields, (one, side) =>
        choosesItself(one) && passes[side].length > 0
          ? selectedPasses(this.readings[side].model, one.selection)
          : passes[side],
      );
      const isMixed =
        choosesItself(fields[0]) !== choosesItself(field) && own.every((some) => some.some(({ provider }) => provider));
      if (isMixed) note('review', 'Its group provider moved.');
      for (const scopes of fields.some(choosesItself) ? this.cases(own, note) : cases)
        this.field(fields, scopes, coordinate);
    }
  }

  private rules(
    rules: Pair<readonly BoundRule[]>,
    scopes: Pair<Scope[]>,
    coordinate: string,
    onObjects: boolean,
  ): void {
    const demands = both(rules, (some, side) => scopes[side].flatMap((scope) => demandsOf(some, scope)));
    const active = demands[1].flatMap(({ rule }) => everyRule([rule]));
    this.running.push(...active.map((rule) => ({ rule, coordinate, onObjects })));
    // A condition may read a default value too.
    if (demands[1].some(({ guards }) => guards.length > 0))
      this.running.push(...everyRule(rules[1]).map((rule) => ({ rule, coordinate, onObjects })));
    compareDemands(demands, everyRule(rules[0]), this.at(coordinate));
  }

  private field(fields: Pair<FieldModel>, scopes: Pair<Scope[]>, coordinate: string): void {
    const [old, next] = both(fields, ({ shape }) => shape && innermostShape(shape));
    this.rules(
      both(fields, ({ rules }) => rules),
      scopes,
      coordinate,
      next?.kind === 'object',
    );
    if (old?.kind !== 'object' || next?.kind !== 'object') return;
    const types = both([old, next], ({ name }, side) => this.readings[side].model.type(name));
    const passes = both(fields, (field, side) => {
      const reading = this.readings[side];
      const asked = scopes[side].flatMap((scope) => cascadeGroups(reading, field, scope));
      return asked.flatMap((groups) => typePasses(reading.model, types[side], groups, false));
    });
    const conditional = both(fields, ({ rules }) =>
      rules.filter((rule) => everyRule(rule.children).some(({ definition }) => definition.cascades)),
    );
    const [before, after] = both(conditional, (rules) =>
      fingerprint([rules, everyRule(rules).map(({ groups }) => groups)]),
    );
    const plain = both(fields, ({ rules }, side) =>
      fingerprint([scopes[side], rules.flatMap(({ definition, groups }) => (definition.cascades ? groups : []))]),
    );
    if (conditional[0].length > 0 && (before !== after || plain[0] !== plain[1]))
      this.at(coordinate)('review', 'The conditions under which its nested rules run may have changed.');
    if (this.defaults.some((one) => one.coordinate === coordinate) && passes[1].length > 0)
      this.at(coordinate)('review', 'The default value changed, and nested rules may read it.');
    this.object(types, passes);
  }
}

/** What changed for the inputs of each operation, with the operations that each change reaches. */
export function changesBetween(old: SchemaReading, next: SchemaReading): (Change & { operations: string[] })[] {
  const found = new Map<string, Change & { operations: string[] }>();
  const fields = new Set(next.inputs.map(({ name }) => name));
  const had = new Set(old.inputs.map(({ name }) => name));
  const names = new Set(
    [old, next].flatMap(({ model }) =>
      typesOf(model)
        .filter(({ shapes }) => shapes)
        .map(({ name }) => name),
    ),
  );
  for (const name of [...names].filter((one) => isArgumentsType(one) && had.has(one))) {
    const removed: Change = { severity: 'breaking', coordinate: name, message: 'It was removed.' };
    for (const change of fields.has(name) ? new Walk([old, next]).operation(name) : [removed]) {
      const key = fingerprint(change);
      found.set(key, { ...change, operations: [...new Set([...(found.get(key)?.operations ?? []), name])] });
    }
  }
  return [...found.values()];
}
