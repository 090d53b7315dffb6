import { isBuiltIn } from '../../../constraints/catalogue';
import type { BoundRule } from '../../../core/definition';
import { UNKNOWN_MEANING, type Meaning } from '../../../core/meaning';
import { hasCondition, optionNames, receivesOf } from '../../../core/rule';
import type { ValidatorOptions } from '../../../core/settings';
import type { TypeSet } from '../../../core/value-type';
import { plansInside, type CheckPlan, type Plan, type TypePlan } from '../../../engine/plan/plan';
import type { Planner } from '../../../engine/plan/planner';
import { BUILT_IN_RULE } from '../../../engine/run/built-in-rule';
import { targetOf } from '../../read-plan';
import { fingerprint, readingOf } from './fingerprint';

/** Which part of a field's value is checked, and when. */
interface Subject {
  /** Empty for the value itself. Each step into a list or a collection adds to it. */
  readonly place: string;
  /** The conditions under which that part is checked. */
  readonly guards: readonly string[];
}

/** One thing that a value must satisfy. A value is valid if it satisfies all, in whatever order they run. */
export interface Demand extends Subject {
  readonly plan: Plan;
  /** `BUILT_IN_RULE` for `types` and `target`. */
  readonly rule: BoundRule;
  /** The name of a built-in constraint, whose meaning is known. */
  readonly kind: string | undefined;
  /** Two demands with the same key accept the same values. */
  readonly key: string;
  readonly meaning: Meaning;
  readonly timeZone?: ValidatorOptions['timeZone'];
  /** A fingerprint of the type information that the rule depends on. */
  readonly reading: string;
  readonly skips?: CheckPlan['skips'];
  /** Set for a test of the value's type. */
  readonly types?: TypeSet;
  /** Set for a cascade into a nested type, whose rules are compared separately. */
  readonly target?: TypePlan;
  /** The alternatives of `atLeastOneOf`, the cases of `switchOn`, or the keys of `collection`. */
  readonly branches: ReadonlyMap<string, readonly Demand[]>;
}

export function kindOf({ definition }: BoundRule): string | undefined {
  return isBuiltIn(definition) ? definition.name : undefined;
}

export function identityOf({ key, place, guards }: Demand): string {
  return fingerprint([key, place, guards]);
}

export function isDeclared({ rule }: Demand): boolean {
  return rule !== BUILT_IN_RULE;
}

function readingFor({ rule, context: { meaning } }: CheckPlan): string {
  const kind = kindOf(rule);
  const compares = receivesOf(rule) === 'comparable' || kind === 'unique' || kind === 'choice';
  if (hasCondition(rule)) return readingOf(meaning);
  if (compares) return readingOf(meaning, true, optionNames(rule.definition, 'bound') ? 'order' : 'equality');
  return receivesOf(rule) === 'parsed' ? '' : readingOf(meaning, false);
}

function demandOf(plan: Plan, subject: Subject, details: Partial<Demand>): Demand {
  const rule = 'rule' in plan ? plan.rule : BUILT_IN_RULE;
  const { reading = '', branches = new Map<string, Demand[]>(), skips, types, target } = details;
  const inside = [...branches].map(([name, demands]) => [name, demands.map(identityOf)]);
  const key = fingerprint([rule, reading, skips, types, target?.groups, inside]);
  return {
    ...subject,
    plan,
    rule,
    kind: kindOf(rule),
    meaning: UNKNOWN_MEANING,
    ...details,
    key,
    reading,
    branches,
  };
}

export function demandsOf(plans: readonly Plan[], planner: Planner): Demand[] {
  const { timeZone } = planner.model.settings;
  const all = (some: readonly Plan[], subject: Subject): Demand[] => some.flatMap((plan) => one(plan, subject));

  function one(plan: Plan | undefined, subject: Subject): Demand[] {
    if (!plan) return [];
    const { place, guards } = subject;
    const branching = (branches: readonly (readonly [string, Demand[]])[]): Demand[] => [
      demandOf(plan, subject, { branches: new Map(branches) }),
    ];
    switch (plan.kind) {
      case 'check':
        return [
          demandOf(plan, subject, {
            meaning: plan.context.meaning,
            timeZone,
            reading: readingFor(plan),
            skips: plan.skips,
          }),
        ];
      case 'typeTest':
        return [demandOf(plan, subject, { types: plan.types }), ...one(plan.inner, subject)];
      case 'nested':
      case 'untyped':
        return [demandOf(plan, subject, { target: targetOf(plan, planner) })];
      case 'elements':
        return one(plan.inner, { place: `${place}[]`, guards });
      case 'referring':
        // A reference is read, and may be refused, even for a list without elements.
        return one(plan.outline, subject).flatMap((demand) => {
          if (demand.rule === plan.rule) return [{ ...demand, place }];
          return demand.types && demand.place !== place ? [] : [demand];
        });
      case 'condition': {
        const { options, refs } = plan.rule;
        return [plan.ifTrue, plan.otherwise].flatMap((inner, branch) => {
          const guard = fingerprint([options.expression, options.values, refs, branch, place]);
          return one(inner, { place, guards: [...guards, guard] });
        });
      }
      case 'alternatives':
        return branching(plan.plans.map((inner, index) => [String(index), one(inner, subject)]));
      case 'switch':
        return branching([...plan.cases].map(([name, inner]) => [name, one(inner, subject)]));
      case 'collection':
        return branching(
          [...plan.members].map(([key, member]) => [
            key,
            one(member.plan, { place: place + JSON.stringify(key), guards }),
          ]),
        );
      default:
        return all(plansInside(plan), subject);
    }
  }

  return all(plans, { place: '', guards: [] });
}

/** The cascades into nested types. A cascade inside a branch gets that branch as a further guard. */
export function cascadesIn(demands: readonly Demand[]): (Demand & { readonly target: TypePlan })[] {
  return demands.flatMap((demand) => {
    const { target, branches, rule, kind } = demand;
    if (target) return [{ ...demand, target }];
    return [...branches].flatMap(([name, inside]) => {
      const guard = fingerprint([name, kind === 'atLeastOneOf' ? rule : rule.options.field]);
      return cascadesIn(inside).map((one) => ({ ...one, guards: [...one.guards, guard] }));
    });
  });
}

/** The demands that check the same value whenever the given one does. */
export function alongside(demands: readonly Demand[], { place, guards }: Demand): Demand[] {
  return demands.filter((one) => one.place === place && one.guards.every((guard) => guards.includes(guard)));
}
