import type { BoundRule } from '../../../core/definition';
import { coordinateOf, type FieldModel, type Model, type TypeModel } from '../../../core/model';
import { everyRule, hasCascade } from '../../../core/rule';
import { innermostShape, type Shape } from '../../../core/shape';
import { takesPart } from '../../../engine/plan/scope';
import type { GroupScope } from '../../../engine/plan/scope';
import type { SchemaReading } from '../../../graphql/read/read-schema';
import type { Input } from '../../../graphql/schema/inputs';
import { cascadeGroups, choosesItself, selectedPasses, typePasses, type Pass } from '../passes';
import { casesOf, changesJointAlternatives, providerIn, withGroups } from './cases';
import { both, type Change, type Note, type Pair } from './change';
import { judgeOmission, mayRead, type Reader } from './default-changes';
import { demandsOf, type Demand } from './demands';
import { fingerprint } from './fingerprint';
import { asksOnlyForValue } from './presence';
import { compareDemands, inWords } from './rule-changes';
import { compareShapes, isOneOf } from './type-changes';

export interface Side {
  readonly reading: SchemaReading;
  readonly inputs: ReadonlyMap<string, Input>;
}

/** One field in both schemas. */
interface Member {
  readonly fields: Pair<FieldModel>;
  readonly defaults: Pair<unknown>;
  readonly isNew: boolean;
  readonly owner: Shape;
  readonly note: Note;
}

function defaultChange({ defaults: [old, next], isNew }: Member): string | undefined {
  if (isNew) return 'It is new';
  if (fingerprint(old) === fingerprint(next)) return undefined;
  return next === undefined ? 'Its default value was removed' : 'Its default value changed';
}

function demandsIn(rules: readonly BoundRule[], scopes: readonly GroupScope[], shape: Shape | undefined): Demand[] {
  return scopes.flatMap((scope) => demandsOf(rules, scope, shape));
}

/** Follows one operation through its input types, in both schemas at once. */
export class Walk {
  /** The names of the types that it came to. */
  readonly reached = new Set<string>();
  private readonly changes: Change[] = [];
  private readonly seen = new Set<string>();
  private readonly readers: (Reader & { note?: Note })[] = [];
  private readonly newDefaults: Member[] = [];
  private readonly models: Pair<Model>;
  private hasProvider = false;

  constructor(private readonly sides: Pair<Side>) {
    this.models = both(sides, ({ reading }) => reading.model);
  }

  from(name: string, passesOf: (model: Model, type: TypeModel) => Pass[]): Change[] {
    const types = both(this.models, (model) => model.type(name));
    this.object(
      types,
      both(types, (type, side) => passesOf(this.models[side], type)),
    );
    for (const member of this.newDefaults) {
      const { fields, isNew, note } = member;
      const lead = isNew ? 'It is new, with a default value' : defaultChange(member);
      const reader = this.readers.find(
        (one) => one.note !== note && mayRead(one, fields[1].name, this.models[1].fieldShapes),
      );
      if (reader) note('review', `${lead}, and ${inWords(reader.rule)} may read it.`, reader.rule);
      else if (this.hasProvider) note('review', `${lead}, and a group provider may read it.`);
    }
    return this.changes;
  }

  private at(coordinate: string): Note {
    return (severity, message, rule) =>
      void this.changes.push({ severity, coordinate, message, source: rule?.declared.source });
  }

  private cases(passes: Pair<readonly Pass[]>, note: Note): Pair<GroupScope[]>[] {
    this.hasProvider ||= providerIn(passes[1]) !== undefined;
    return casesOf(this.models, passes, note);
  }

  private object(types: Pair<TypeModel>, passes: Pair<readonly Pass[]>): void {
    const key = fingerprint([both(types, ({ name }) => name), passes]);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const [old, next] = types;
    this.reached.add(old.name).add(next.name);
    const note = this.at(next.name);
    const owner: Shape = { kind: 'object', name: next.name };
    const inputs = both(types, ({ name }, side) => this.sides[side].inputs.get(name));
    if (isOneOf(inputs[1]) && !isOneOf(inputs[0])) note('breaking', 'It takes exactly one field now (@oneOf).');
    const cases = this.cases(passes, note);
    const rules = both(types, (type) => type.rules);
    for (const scopes of cases) {
      this.watch(rules[1], scopes[1], { owner, onObjects: true });
      const demands = both(rules, (some, side) => demandsIn(some, scopes[side], owner));
      this.compare(demands, rules, note);
    }
    for (const { name } of old.fields.filter((one) => one.shape && !next.shapes?.has(one.name)))
      this.at(coordinateOf(old.name, name))('breaking', 'It was removed.');
    for (const field of next.fields) {
      const before = old.fields.find(({ name, isGetter }) => name === field.name && isGetter === field.isGetter);
      const member: Member = {
        fields: [before ?? { ...field, shape: undefined, rules: [] }, field],
        defaults: both(inputs, (input) => input?.members.find(({ name }) => name === field.name)?.defaultValue),
        isNew: !before && field.shape !== undefined,
        owner,
        note: this.at(coordinateOf(next.name, field.name)),
      };
      if (field.shape) compareShapes(before?.shape, field.shape, member.defaults, member.note);
      if (fingerprint(member.defaults[0]) !== fingerprint(member.defaults[1])) this.newDefaults.push(member);
      for (const scopes of member.fields.some(choosesItself) ? this.ownCases(member, passes) : cases)
        this.field(member, scopes);
    }
  }

  /** An argument's own choice of groups replaces its field's. */
  private ownCases({ fields, isNew, note }: Member, outer: Pair<readonly Pass[]>): Pair<GroupScope[]>[] {
    const own = both(fields, (one, side) =>
      choosesItself(one) && outer[side].length > 0 ? selectedPasses(this.models[side], one.selection) : outer[side],
    );
    if (choosesItself(fields[0]) !== choosesItself(fields[1]) && own.every(providerIn))
      note('review', 'Its group provider moved.');
    return this.cases(isNew ? [own[1], own[1]] : own, note);
  }

  private watch(
    rules: readonly BoundRule[],
    scopes: GroupScope[],
    where: Omit<Reader, 'rule'> & { note?: Note },
  ): void {
    const running = everyRule(rules).filter((rule) => scopes.some((scope) => takesPart(rule, scope)));
    this.readers.push(...running.map((rule) => ({ ...where, rule })));
  }

  private compare(demands: Pair<Demand[]>, rules: Pair<readonly BoundRule[]>, note: Note): void {
    compareDemands(demands, rules, note);
    if (this.hasProvider && changesJointAlternatives(rules))
      note('review', 'Its rules changed, and a provider chooses the groups of their alternatives.');
  }

  private field(member: Member, scopes: Pair<GroupScope[]>): void {
    const { fields, defaults, isNew, owner, note } = member;
    const rules = both(fields, (field) => field.rules);
    const [old, next] = both(fields, ({ shape }) => shape && innermostShape(shape));
    const demands = both(fields, (field, side) => demandsIn(field.rules, scopes[side], field.shape));
    const lead = defaultChange(member);
    const isRequired = fields[1].shape?.nonNull === true && defaults[1] === undefined;
    this.watch(rules[1], scopes[1], { owner, onObjects: next?.kind === 'object', note });
    if (lead && !isRequired) judgeOmission(defaults[1], rules[1], demands[1], lead, note);
    if (lead && defaults[1] !== undefined && next?.kind === 'object')
      note('review', `${lead}, and the rules of ${next.name} may refuse its default value.`);
    // No client sends a new field.
    if (isNew) return;
    const wasGiven = fields[0].shape?.nonNull === true;
    const open = both(demands, (some) => some.filter((demand) => !wasGiven || !asksOnlyForValue(demand)));
    this.compare(open, rules, note);
    if (old?.kind === 'object' && next?.kind === 'object') this.nested(member, [old.name, next.name], scopes);
  }

  private nested({ fields, note }: Member, names: Pair<string>, scopes: Pair<GroupScope[]>): void {
    const types = both(names, (name, side) => this.models[side].type(name));
    const passes = both(fields, (field, side) =>
      scopes[side]
        .flatMap((scope) => cascadeGroups(this.sides[side].reading, field, scope))
        .flatMap((groups) => typePasses(this.models[side], types[side], groups, false)),
    );
    const [before, after] = both(fields, ({ rules }, side) => [
      withGroups(rules.filter((rule) => hasCascade([rule]))),
      scopes[side].map(({ groups, cascaded }) => [groups, cascaded]),
    ]);
    const wasConditional = fields[0].rules.some(({ children }) => hasCascade(children));
    if (wasConditional && fingerprint(before) !== fingerprint(after))
      note('review', 'The conditions under which its nested rules run may have changed.');
    this.object(types, passes);
  }
}
