import type { BoundRule } from '../../../core/definition';
import { coordinateOf, type FieldModel, type TypeModel } from '../../../core/model';
import { mayReadSiblings, transformsIn } from '../../../core/rule';
import { innermostShape, type Shape } from '../../../core/shape';
import { typeNames } from '../../../core/value-type';
import { skippingRulesOf } from '../../../engine/passes/skippable';
import { withoutEmpty, type Plan, type TypePlan } from '../../../engine/plan/plan';
import type { Planner } from '../../../engine/plan/planner';
import { defaultValueOf } from '../../../graphql/schema/defaults';
import type { Input } from '../../../graphql/schema/inputs';
import { plansOfField, rulePlansIn, storedIn } from '../../read-plan';
import { casesOf, changesJointAlternatives, groupsIn, providerIn } from './cases';
import { both, type Change, type Note, type Pair } from './change';
import { judgeOmission, mayRead, type Reader } from './default-changes';
import { alongside, cascadesIn, demandsOf, isDeclared, type Demand } from './demands';
import { fingerprint, readingOf } from './fingerprint';
import { implies } from './implication';
import { asksOnlyForValue } from './presence';
import { compareDemands, inWords } from './rule-changes';
import { compareSkipping } from './skipping-changes';
import { compareStored } from './stored-changes';
import { compareShapes } from './type-changes';

export interface Side {
  /** Plans only the rules of severity `error`. */
  readonly planner: Planner;
  /** The warnings and reports, by coordinate. */
  readonly advisories: ReadonlyMap<string, readonly BoundRule[]>;
  readonly inputs: ReadonlyMap<string, Input>;
}

/** One field in both schemas. */
interface Member {
  readonly fields: Pair<FieldModel>;
  readonly defaults: Pair<unknown>;
  readonly isNew: boolean;
  readonly owner: Shape;
  readonly coordinate: string;
}

function defaultChange({ defaults: [old, next], isNew }: Member): string | undefined {
  if (isNew) return 'It is new';
  if (fingerprint(old) === fingerprint(next)) return undefined;
  return next === undefined ? 'Its default value was removed' : 'Its default value changed';
}

function changesTransforms({ fields, isNew }: Member): boolean {
  const [old, next] = both(fields, ({ rules }) => fingerprint(transformsIn(rules)));
  return !isNew && old !== next;
}

/** Why other rules may see another value in this field, for the same request. */
function valueChange(member: Member): string | undefined {
  const { defaults, fields, isNew } = member;
  if (fingerprint(defaults[0]) !== fingerprint(defaults[1]))
    return isNew ? 'It is new, with a default value' : defaultChange(member);
  if (changesTransforms(member)) return 'Its transforms changed';
  const [old, next] = both(fields, ({ meaning }) => readingOf(meaning));
  return old === next ? undefined : 'Its values are compared in another way now';
}

/** Follows one operation through its input types, in both schemas at once. */
export class Walk {
  /** The names of the types that the walk has visited. */
  readonly reached = new Set<string>();
  private readonly changes: Change[] = [];
  private readonly seen = new Set<string>();
  private readonly readers: (Reader & { coordinate?: string })[] = [];
  private readonly members: Member[] = [];
  private readonly planners: Pair<Planner>;
  private hasProvider = false;

  constructor(private readonly sides: Pair<Side>) {
    this.planners = both(sides, ({ planner }) => planner);
  }

  from(names: Pair<string>, planOf: (planner: Planner, type: TypeModel) => Plan | undefined): Change[] {
    const types = this.types(names);
    this.object(
      types,
      both(types, (type, side) => withoutEmpty([planOf(this.planners[side], type)])),
    );
    for (const member of this.members) this.noteReaders(member);
    return this.changes;
  }

  private noteReaders(member: Member): void {
    const lead = valueChange(member);
    if (!lead) return;
    const { fields, coordinate } = member;
    const { fieldShapes } = this.planners[1].model;
    const note = this.at(coordinate);
    const reader = this.readers.find(
      (one) => one.coordinate !== coordinate && mayRead(one, fields[1].name, fieldShapes),
    );
    if (reader) note('review', `${lead}, and ${inWords(reader.rule)} may read it.`, reader.rule);
    else if (this.hasProvider) note('review', `${lead}, and a group provider may read it.`);
  }

  private types(names: Pair<string>): Pair<TypeModel> {
    return both(names, (name, side) => this.planners[side].model.type(name));
  }

  private at(coordinate: string): Note {
    return (severity, message, rule) =>
      void this.changes.push({ severity, coordinate, message, source: rule?.declared.source });
  }

  private cases(plans: Pair<readonly Plan[]>, coordinate: string, outerGroups?: Pair<string[]>): Pair<Plan[]>[] {
    this.hasProvider ||= providerIn(plans[1]) !== undefined;
    return casesOf(this.planners, plans, this.at(coordinate), outerGroups);
  }

  /** The demands on a field, or on the whole object, in each case that has to be compared. */
  private demands(
    cases: readonly Pair<Plan[]>[],
    fields: Pair<FieldModel | undefined>,
    where: Omit<Reader, 'rule'> & { coordinate: string },
  ): Pair<Demand[]>[] {
    return cases
      .flatMap((ofObject) => {
        const plans = both(ofObject, (some, side) => plansOfField(some, fields[side]));
        return this.cases(plans, where.coordinate, both(ofObject, groupsIn));
      })
      .map((plans) => {
        this.readers.push(...rulePlansIn(plans[1]).map(({ rule }) => ({ ...where, rule })));
        return both(plans, (some, side) => demandsOf(some, this.planners[side]));
      });
  }

  private object(types: Pair<TypeModel>, plans: Pair<readonly Plan[]>): void {
    const [old, next] = types;
    this.reached.add(old.name).add(next.name);
    const owner: Shape = { kind: 'object', name: next.name };
    const inputs = both(types, ({ name }, side) => this.sides[side].inputs.get(name));
    if (next.isOneOf && !old.isOneOf) this.at(next.name)('breaking', 'It takes exactly one field now (@oneOf).');
    compareStored(both(plans, storedIn), this.at(next.name));
    const cases = this.cases(plans, next.name);
    for (const demands of this.demands(cases, [undefined, undefined], {
      owner,
      onObjects: true,
      coordinate: next.name,
    }))
      this.compare(demands, [old.rules, next.rules], next.name);
    for (const { name } of old.fields.filter((one) => one.shape && !next.shapes?.has(one.name)))
      this.at(coordinateOf(old.name, name))('breaking', 'It was removed.');
    for (const field of next.fields) {
      const before = old.fields.find(({ name, isGetter }) => name === field.name && isGetter === field.isGetter);
      const coordinate = coordinateOf(next.name, field.name);
      const member: Member = {
        fields: [before ?? { ...field, shape: undefined, rules: [] }, field],
        defaults: both(inputs, (input) => {
          const member = input?.members.find(({ name }) => name === field.name);
          return member && defaultValueOf(member);
        }),
        isNew: !before && field.shape !== undefined,
        owner,
        coordinate,
      };
      if (field.shape) compareShapes(before?.shape, field.shape, member.defaults, this.at(coordinate));
      if (member.isNew && next.stored && field.rules.some(mayReadSiblings))
        this.at(coordinate)(
          'review',
          'It is new, and its rules may refuse its stored value when other fields are sent.',
        );
      this.members.push(member);
      if (before) compareSkipping(both(member.fields, skippingRulesOf), this.at(coordinate));
      for (const rule of skippingRulesOf(field).flat())
        this.readers.push({ rule, owner, onObjects: false, coordinate });
      const onObjects = field.shape !== undefined && innermostShape(field.shape).kind === 'object';
      for (const demands of this.demands(cases, member.fields, { owner, onObjects, coordinate }))
        this.field(member, demands);
    }
  }

  private compare(demands: Pair<Demand[]>, rules: Pair<readonly BoundRule[]>, coordinate: string): void {
    const note = this.at(coordinate);
    compareDemands(
      both(demands, (some) => some.filter(isDeclared)),
      rules,
      both(this.sides, ({ advisories }) => advisories.get(coordinate) ?? []),
      (demand) => implies(demands[0], demand),
      note,
    );
    if (this.hasProvider && changesJointAlternatives(rules))
      note('review', 'Its rules changed, and a provider chooses the groups of their alternatives.');
    // A narrower type comes from a rule, so it is reported only if no unsafe change at this coordinate was.
    const narrowed = demands[1].find((demand) => demand.types && !implies(demands[0], demand))?.types;
    if (narrowed && !this.changes.some((one) => one.coordinate === coordinate && one.severity !== 'safe'))
      note('breaking', `Its rules now take only the type ${typeNames(narrowed).join(' or ')}.`);
  }

  private field(member: Member, demands: Pair<Demand[]>): void {
    const { fields, defaults, isNew, coordinate } = member;
    const note = this.at(coordinate);
    const rules = both(fields, (field) => field.rules);
    const [old, next] = both(fields, ({ shape }) => shape && innermostShape(shape));
    const lead = defaultChange(member);
    const isRequired = fields[1].shape?.nonNull === true && defaults[1] === undefined;
    if (lead && !isRequired) judgeOmission(defaults[1], rules[1], demands[1].filter(isDeclared), lead, note);
    if (lead && defaults[1] !== undefined && next?.kind === 'object')
      note('review', `${lead}, and the rules of ${next.name} may refuse its default value.`);
    // Existing clients never send a new field, so only its omission, checked above, can affect them.
    if (isNew) return;
    if (changesTransforms(member)) {
      if (demands[1].length > 0) note('review', 'Its transforms changed, so its rules judge other values.');
      else note('safe', 'Its transforms changed.');
    }
    const wasGiven = fields[0].shape?.nonNull === true;
    const open = both(demands, (some) => some.filter((demand) => !wasGiven || !asksOnlyForValue(demand)));
    this.compare(open, rules, coordinate);

    const cascades = both(demands, cascadesIn);
    const wasSure = (cascade: Demand): boolean =>
      alongside(cascades[0], cascade).some(({ key }) => key === cascade.key);
    if (cascades[0].some(({ guards }) => guards.length > 0) && !cascades[1].every(wasSure))
      note('review', 'The conditions under which its nested rules run may have changed.');
    const targets = both(cascades, (some) => some.map(({ target }) => target));
    if (old?.kind === 'object' && next?.kind === 'object') this.nested([old.name, next.name], targets);
    // In free-form JSON, `valid` names the type.
    else if (next?.kind !== 'object') for (const { type } of targets[1]) this.nested([type.name, type.name], targets);
  }

  private nested(names: Pair<string>, all: Pair<TypePlan[]>): void {
    const targets = both(all, (some, side) => some.filter(({ type }) => type.name === names[side]));
    const key = fingerprint([names, both(targets, (some) => [...new Set(some.map(({ groups }) => groups.join()))])]);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.object(
      this.types(names),
      both(targets, (some) => withoutEmpty([...new Set(some)].map(({ plan }) => plan))),
    );
  }
}
