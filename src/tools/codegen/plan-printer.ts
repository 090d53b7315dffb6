import { isBuiltIn } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP } from '../../core/groups';
import { coordinateOf, type FieldModel, type TypeModel } from '../../core/model';
import { mapSkippingRules } from '../../engine/passes/skippable';
import { surroundingsOf } from '../../engine/plan/expression-reads';
import type { CheckPlan, ConditionPlan, FieldsPlan, Plan, ReferringPlan, TypePlan } from '../../engine/plan/plan';
import type { GroupScope } from '../../engine/plan/scope';
import { knownGroups } from '../../engine/plan/survey';
import { mayBeOrdered, ordersValue } from '../../engine/verify/orderings';
import { CALCULATIONS } from '../../expression/arithmetic';
import { childrenOf, type Node } from '../../expression/ast';
import { parseExpression } from '../../expression/parser';
import { textOrderOf } from '../../values/text-order';
import { printCheck, printSameAs } from './check-printer';
import { Call, withoutKey, type Code } from './code';
import { groupsOf, type FormPlanner } from './form-planner';
import type { Portability } from './portability';
import type { RulePrinter } from './rule-printer';

/** Undefined if there is nothing to check. A list runs together. */
type Printed = Call | Printed[] | undefined;

interface Place {
  readonly type?: TypeModel;
  readonly field?: FieldModel;
  /** Set in an update, from which any field may be left out. */
  readonly mayBeAbsent?: boolean;
  /** Set in a plan for all groups, of which the form keeps those that it is asked for. */
  readonly open?: {
    readonly scope?: GroupScope;
    /** The groups that the form takes a rule here to be in. Undefined for all. */
    readonly assumed?: readonly string[];
  };
}

function listed(all: readonly Printed[], join: (several: Printed[]) => Printed): Printed {
  const some = all.filter((one) => one !== undefined);
  return some.length > 1 ? join(some) : some[0];
}

function calculates(node: Node): boolean {
  return ('operator' in node && node.operator in CALCULATIONS) || childrenOf(node).some(calculates);
}

function surroundingNames(rule: BoundRule): string[] {
  return [...new Set(surroundingsOf(rule).map(({ name }) => name))];
}

/** Prints plans as calls of `graphql-verdict/form/plan`. */
export class PlanPrinter {
  /** The plans of input types that have been asked for, by the type's name and the key in its `TypeSpec`. */
  readonly typePlans = new Map<string, { plan?: Printed; bailingPlan?: Printed }>();
  /** The names of the types for which a warning rule was printed. */
  readonly typesThatWarn = new Set<string | undefined>();
  private readonly allGroups: string[];
  private readonly queue: TypePlan[] = [];
  private needsComparisons: boolean | undefined;

  constructor(
    private readonly planner: FormPlanner,
    private readonly portability: Portability,
    private readonly rules: RulePrinter,
  ) {
    this.allGroups = [...knownGroups(planner.model)];
  }

  /** For a field's arguments, under what `@validate` says. */
  operation(type: TypeModel): Printed {
    const printed = this.print(this.planner.operation(type), {});
    this.printQueued();
    return printed;
  }

  /** Adds the type, and those inside it, to `typePlans`. */
  input(type: TypeModel): void {
    this.enqueue(type, this.planner.model.settings.bail ?? false);
    this.printQueued();
  }

  /** For `FieldSpec.skips`. A condition that the form cannot evaluate counts as true, which only lets more through. */
  skips(type: TypeModel, field: FieldModel): unknown[][] | undefined {
    const levels = mapSkippingRules(this.planner.model, type, field, (rule, context) => {
      const source = rule.options.if as string | undefined;
      if (!source) return true;
      const obstacle = this.portability.obstacleTo(rule, context);
      if (obstacle) this.leaveOut({ type, field }, 'the condition of skipInvalid', obstacle);
      const tree = withoutKey(parseExpression(source), 'column');
      return obstacle ? true : this.rules.call('skipIf', source, tree, surroundingNames(rule));
    });
    return levels.flat().length > 0 ? levels : undefined;
  }

  private enqueue(type: TypeModel, bail: boolean): void {
    const plans = this.typePlans.get(type.name) ?? {};
    const key = bail ? 'bailingPlan' : 'plan';
    if (key in plans) return;
    this.typePlans.set(type.name, { ...plans, [key]: undefined });
    this.queue.push(this.planner.typePlan(type, this.allGroups, bail));
  }

  private printQueued(): void {
    for (let next; (next = this.queue.pop());) {
      const printed = this.print(next.plan, { open: {} });
      Object.assign(this.typePlans.get(next.type.name) ?? {}, { [next.bail ? 'bailingPlan' : 'plan']: printed });
    }
  }

  private print(plan: Plan | undefined, place: Place): Printed {
    if (!plan) return undefined;
    const { rules } = this;
    const inside = (inner: Plan | undefined): Printed => this.print(inner, place);
    const around = (name: string, inner: Plan, ...args: unknown[]): Printed => {
      const printed = inside(inner);
      return printed && rules.call(name, ...args, printed);
    };
    switch (plan.kind) {
      case 'together':
        return listed(plan.plans.map(inside), (several) => several.flat());
      case 'inOrder':
        return listed(plan.plans.map(inside), (several) => rules.call('inOrder', several));
      case 'object':
        return inside(plan.inner);
      case 'stored':
        this.leaveOut({ type: plan.type }, 'stored', 'It needs a lookup.');
        return inside(plan.inner);
      case 'onUpdate':
        if (plan.runs !== 'ifAffected' || !plan.type.stored?.allowUnchanged)
          return this.print(plan.inner, { ...place, mayBeAbsent: plan.runs !== 'beforeLoad' });
        this.leaveOut(place, 'its rules', 'An unchanged value passes, and only the server knows the stored one.');
        return undefined;
      case 'withRecords':
        this.leaveOut(place, 'a rule on nested updates', 'It sees their stored values.');
        return undefined;
      case 'fields':
        return this.pass(plan, place);
      case 'rule': {
        const printed = this.inGroups(plan.rule, plan.inner, place);
        return printed && plan.sharedReads ? rules.call('unlessOversized', plan.sharedReads, printed) : printed;
      }
      case 'advisory': {
        const printed = around('warning', plan.inner);
        if (printed) this.typesThatWarn.add(place.type?.name);
        return printed;
      }
      case 'provided': {
        const { type, argument } = plan.choice;
        const reason = 'A provider on the server chooses their groups.';
        this.planner.omissions.add(coordinateOf(type.name, argument?.name), 'its rules', reason);
        // A provider may choose any groups, so only what runs under none of them is certain.
        return inside(this.planner.steps(plan.choice, []));
      }
      case 'nested':
        return this.nested(plan.target, place);
      case 'once':
        return around('once', plan.inner, plan.key);
      case 'elements':
        return around('elements', plan.inner);
      case 'afterSiblings':
        return around('afterSiblings', plan.inner, plan.paths);
      case 'depthLimit':
        return this.portability.isParsed(place.field?.shape) ? inside(plan.inner) : around('depthLimit', plan.inner);
      case 'typeTest': {
        const declaredBy = plan.declaredBy && rules.worded(plan.declaredBy);
        const test = { types: plan.types, reads: plan.readAs && true, declaredBy };
        return rules.call('typeTest', test, inside(plan.inner));
      }
      case 'check':
      case 'referring':
        return this.check(plan, place);
      case 'condition':
        return this.condition(plan, place);
      case 'alternatives': {
        const printed = plan.plans.map(inside);
        return printed.includes(undefined) ? undefined : rules.call('alternatives', rules.worded(plan.rule), printed);
      }
      case 'switch': {
        const cases = Object.fromEntries([...plan.cases].map(([name, one]) => [name, inside(one) ?? []]));
        return rules.call('switchOn', rules.worded(plan.rule), plan.path, cases);
      }
      case 'collection': {
        const members = [...plan.members].map(([key, member]) => [key, member.isRequired, inside(member.plan) ?? []]);
        return rules.call('collection', rules.worded(plan.rule), members, plan.allowsExtraFields);
      }
      case 'untyped':
        this.leaveOut(place, 'valid', 'Inside a custom scalar, the type goes by the class of the parsed value.');
        return undefined;
    }
  }

  private leaveOut({ type, field }: Place, subject: string, reason: string): void {
    this.planner.omissions.add(coordinateOf(type?.name ?? '', field?.name), subject, reason);
  }

  private leaveSurroundings(place: Place, { definition }: BoundRule, names: readonly string[]): void {
    const reason = `It reads ${names.join(' and ')}, which the form of this input type lacks. An operation's form runs it.`;
    this.leaveOut(place, definition.name, reason);
  }

  private pass({ type, scope, parts, runOrder }: FieldsPlan, outer: Place): Printed {
    const { rules } = this;
    const isOpen = outer.open !== undefined && !scope.ownStep;
    const open = isOpen ? { scope, assumed: [DEFAULT_GROUP, type?.name ?? ''].sort() } : undefined;
    const printed = new Map(
      parts.flatMap(({ field, plan }) => {
        const obstacle = field && this.portability.obstacleToField(field);
        if (obstacle) this.leaveOut({ type, field }, 'all its rules', obstacle);
        const one = obstacle ? undefined : this.print(plan, { type, field, open });
        return one ? [[field, one] as const] : [];
      }),
    );
    if (printed.size === 0) return undefined;
    const byName = Object.fromEntries([...printed].map(([field, one]) => [field?.name ?? '', one]));
    const order = runOrder?.filter(({ field }) => printed.has(field)).map(({ field }) => field?.name ?? '');
    const isDependent = parts.some(
      ({ field, awaits, reads = [] }) => printed.has(field) && awaits.length + reads.length > 0,
    );
    const fields = isDependent ? rules.call('dependentFields', order, byName) : rules.call('fields', byName);
    if (!outer.open) return fields;
    if (scope.ownStep) return rules.call('insteadOfDefault', fields);
    return scope.groups.includes(DEFAULT_GROUP) ? fields : rules.call('besideDefault', fields);
  }

  private inGroups(rule: BoundRule, inner: Plan, place: Place): Printed {
    const { open } = place;
    // A `valid` rule needs no test of groups, since its plan already names the groups that it passes on.
    if (!open || (rule.definition.cascades && inner.kind !== 'typeTest')) return this.print(inner, place);
    const groups = groupsOf(rule);
    const printed = this.print(inner, { ...place, open: { ...open, assumed: groups } });
    const isAssumed = JSON.stringify(groups) === JSON.stringify(open.assumed);
    return isAssumed ? printed : printed && this.rules.call('inGroups', groups, printed);
  }

  private nested({ type, groups, bail }: TypePlan, { open }: Place): Printed {
    this.enqueue(type, bail);
    const handsOnAll = groups.length === open?.scope?.cascaded.length;
    return this.rules.call('nested', type.name, handsOnAll ? undefined : groups, bail || undefined);
  }

  private check(planned: CheckPlan | ReferringPlan, place: Place): Printed {
    const { rules } = this;
    const isRelaxed = place.mayBeAbsent && planned.kind === 'check' && planned.skips === 'nothing';
    const plan = isRelaxed
      ? { ...planned, skips: 'absent' as const, context: { ...planned.context, mayBeAbsent: true } }
      : planned;
    const { rule, context } = plan;
    const mayBeAbsent = context.mayBeAbsent || rule.isPartial === true || undefined;
    const whole = (name: string): Call => rules.call(name, rules.checked(rule), mayBeAbsent);
    const own = !isBuiltIn(rule.definition)
      ? whole('imported')
      : plan.kind === 'check'
        ? printCheck(plan, rules)
        : (printSameAs(plan, this.planner, rules) ?? whole('referring'));
    const names = surroundingNames(rule);
    if (names.length > 0 && place.open) this.leaveSurroundings(place, rule, names);
    const check = names.length > 0 ? rules.call('withSurroundings', names, own) : own;
    const { notation } = context.meaning;
    const declaredBy =
      notation && notation !== place.field?.meaning.notation && this.planner.notationRules.get(notation);
    const isRead = notation?.kind !== 'ordered' || ordersValue(rule);
    return declaredBy && isRead ? rules.call('withNotation', rules.notation(notation, declaredBy), check) : check;
  }

  private condition({ rule, ...branches }: ConditionPlan, place: Place): Printed {
    const [ifTrue, otherwise] = [this.print(branches.ifTrue, place), this.print(branches.otherwise, place)];
    const { expression, values } = rule.options;
    const parsed = parseExpression(expression as string);
    const tree = withoutKey(parsed, 'column');
    if (!ifTrue && !otherwise) return undefined;
    const [names, printed] = [surroundingNames(rule), { tree, values, ifTrue, otherwise }];
    if (names.length > 0 && place.open) this.leaveSurroundings(place, rule, names);
    return names.length > 0
      ? this.rules.call('whenSurroundings', names, expression, printed)
      : this.rules.call('condition', expression, printed, ...this.featuresOf(parsed));
  }

  private featuresOf(expression: Node): Code[] {
    const { model } = this.planner;
    this.needsComparisons ??=
      model.settings.timeZone !== undefined ||
      model.allTypes.some(({ fields }) => fields.some((one) => textOrderOf(one.meaning) && mayBeOrdered(one, model)));
    const names = [calculates(expression) && 'withArithmetic', this.needsComparisons && 'withComparisons'];
    return names.flatMap((name) => (name ? this.rules.named(name) : []));
  }
}
