// A plan is data with all groups already resolved, which the evaluator, the emitter and the tools read. Where there is
// nothing to check, the plan is undefined.
import type { BoundRule, Rule } from '../../core/definition';
import type { GroupProvider } from '../../core/groups';
import type { ProviderMethod } from '../../core/mapping';
import { Meaning } from '../../core/meaning';
import { Model, type FieldModel, type TypeModel } from '../../core/model';
import type { Path } from '../../core/path';
import type { TypeSet } from '../../core/value-type';
import type { Test } from './condition';
import type { PlanningContext } from './context';
import type { ExpressionRead } from './expression-reads';
import type { Read } from './rule-reads';
import type { GroupScope } from './scope';

/** Every plan runs, and reports in this order. */
export interface TogetherPlan {
  readonly kind: 'together';
  readonly plans: readonly Plan[];
  /** Set where two of the plans may run the same rule on the same value, which then reports once. */
  readonly mayOverlap?: boolean;
}

/** The plans run one after another, up to the first that fails: a sequence's steps, `sequentially` or `bail`. */
export interface InOrderPlan {
  readonly kind: 'inOrder';
  readonly plans: readonly Plan[];
  /** Set if an argument chose its own groups: the scope of each plan. `plans` may then hold a single plan. */
  readonly scopes?: readonly GroupScope[];
}

/** Makes the value the object whose fields the rules inside can refer to. */
export interface ObjectPlan {
  readonly kind: 'object';
  /** Absent for a single value outside a schema. */
  readonly type: TypeModel | undefined;
  readonly inner: Plan;
}

/** Loads the record that the object updates. A key without one is a NOT_FOUND. */
export interface StoredPlan {
  readonly kind: 'stored';
  readonly type: TypeModel;
  /** The rules of `inner` that run before the load, so that no invalid key reaches the lookup. */
  readonly keyRules: Plan | undefined;
  readonly inner: Plan | undefined;
}

/** Stands inside a rule of a type with `stored`, or around a cascade. A field that is not sent has its stored value. */
export interface OnUpdatePlan {
  readonly kind: 'onUpdate';
  readonly type: TypeModel;
  readonly field: FieldModel | undefined;
  /**
   * When the rule runs. `ifAffected`: if its own field or one that it reads was sent, and with `allowUnchanged` also
   * differs. `ifSent`: also if its own field is sent unchanged, since that field holds updates of other records.
   */
  readonly runs: 'beforeLoad' | 'always' | 'ifSent' | 'ifAffected';
  /** The field that holds the key. Sending it identifies the record, and does not count as a change. */
  readonly keyName: string | undefined;
  /** The other fields that the rule reads. */
  readonly siblings: readonly string[];
  /** What the rule reads through `parent` and `args`. */
  readonly outer: readonly Read[];
  /** Whether sending any field of the object affects the rule. */
  readonly readsAll: boolean;
  /** Whether the type can stand inside another one with `stored`. */
  readonly isNested: boolean;
  /** Set for a cascade that leads to other types with `stored`. */
  readonly nested:
    | {
        /** Set if the field's own type has `stored`: the field that holds its key, if any. */
        readonly keys: readonly string[] | undefined;
        readonly types: readonly TypeModel[];
        /** What decides whether the cascade runs. */
        readonly conditions: readonly Read[];
      }
    | undefined;
  /** Whether the rule may read the record, whatever was sent. */
  readonly needsRecord: boolean;
  /**
   * Under a group provider, the rules in this plan. A rule that the update brings into the chosen groups is affected.
   */
  readonly providedRules: readonly BoundRule[];
  /** Under a group provider, the groups that the cascade passes on. The cascade is affected if one is newly chosen. */
  readonly providedGroups: readonly string[];
  readonly inner: Plan;
}

/** Stands inside a rule that looks into nested updates. The rule sees them merged with their records. */
export interface WithRecordsPlan {
  readonly kind: 'withRecords';
  readonly siblings: readonly FieldModel[];
  /** Set if the updates are in the rule's own field. */
  readonly own: FieldModel | undefined;
  readonly onObject: boolean;
  readonly isDeferred: boolean;
  readonly inner: Plan;
}

/** The rules of one field, or without a field those on the whole object. */
export interface Part {
  readonly field: FieldModel | undefined;
  readonly plan: Plan;
  /** The siblings that must be validated before this part. If their rules are async, the whole part waits. */
  readonly awaits: readonly Path[];
  /**
   * The size-limited siblings that this field's elements read. They run first, so that an oversized one is not read.
   */
  readonly reads?: readonly FieldModel[];
}

/** One pass over an object's fields, under one set of groups. */
export interface FieldsPlan {
  readonly kind: 'fields';
  readonly type: TypeModel | undefined;
  readonly scope: GroupScope;
  /** In the order of declaration, which is the order of the violations. */
  readonly parts: readonly Part[];
  /** Set if rules of the type refer to siblings: the parts with the awaited ones first. */
  readonly runOrder: readonly Part[] | undefined;
}

/** Says which declared rule a plan stems from. */
export interface RulePlan {
  readonly kind: 'rule';
  readonly rule: BoundRule;
  readonly inner: Plan;
  /** What the rule reads outside its element or nested input. It is skipped if one of those values is oversized. */
  readonly sharedReads?: readonly ExpressionRead[];
}

/** A `warning` or `report` rule. Its issues block no other rule, and its exceptions do not fail the run. */
export interface AdvisoryPlan {
  readonly kind: 'advisory';
  readonly rule: BoundRule;
  readonly inner: Plan;
}

/** Lets only null and these types through. Any other is an INVALID_TYPE. */
export interface TypeTestPlan {
  readonly kind: 'typeTest';
  readonly types: TypeSet;
  /** Set to test what an object stands for, such as the text of a `URL`, instead of the parsed value. */
  readonly readAs: Meaning | undefined;
  /** The `type` rule that supplies the violation's message. */
  readonly declaredBy: BoundRule | undefined;
  readonly inner: Plan | undefined;
}

/** Runs on each element of a list. */
export interface ElementsPlan {
  readonly kind: 'elements';
  readonly inner: Plan;
}

/** Refuses JSON in a custom scalar that nests deeper than `maxDepth`, before any rule reads it. */
export interface DepthLimitPlan {
  readonly kind: 'depthLimit';
  readonly inner: Plan;
}

/** The plan for one type under one set of groups. It exists before it is filled, so that types can be recursive. */
export interface TypePlan {
  readonly type: TypeModel;
  readonly groups: readonly string[];
  readonly bail: boolean;
  plan: Plan | undefined;
  isFilled: boolean;
}

/** Leads into an input object of a schema. */
export interface NestedPlan {
  readonly kind: 'nested';
  readonly target: TypePlan;
}

/** Leads into a value outside a schema. It may be a list, an instance of a subclass, or part of a cycle. */
export interface UntypedPlan {
  readonly kind: 'untyped';
  readonly declaredType: TypeModel | undefined;
  readonly groups: readonly string[];
  readonly bail: boolean;
  /** The plan for plain objects, if data of the declared type cannot lead back to itself. */
  readonly target: TypePlan | undefined;
}

/**
 * One of several cascades into a field's nested objects. Of the cascades with the same key, only the first one runs.
 */
export interface OncePlan {
  readonly kind: 'once';
  readonly key: string;
  readonly inner: Plan;
}

/** A quick test. A value that passes it surely passes the rule; any other goes to the rule's check. */
export type Shortcut =
  | {
      readonly kind: 'number';
      /** A number, or the name of the sibling that holds it. */
      readonly min: number | string;
      readonly max: number | string;
      readonly includesMin: boolean;
      readonly includesMax: boolean;
    }
  | { readonly kind: 'text' | 'list'; readonly minLength: number; readonly maxLength: number }
  | { readonly kind: 'present' }
  | { readonly kind: 'among'; readonly values: readonly unknown[] }
  /** The constraint's `passesIfMatching` gives the pattern, if there is one. */
  | { readonly kind: 'pattern' };

/** Calls a constraint's `check`. */
export interface CheckPlan {
  readonly kind: 'check';
  readonly rule: BoundRule;
  readonly context: PlanningContext;
  /** What `prepare` made of the options, if it has run already. Read it through `preparedFor`. */
  readonly preparedAhead: { readonly options: unknown } | undefined;
  /** Which missing values pass without a call. */
  readonly skips: 'nullAndAbsent' | 'absent' | 'nothing';
  /** Set for a check that waits for the synchronous rules: whether the value, or also its contents, must pass them. */
  readonly deferredUntil: 'value' | 'contents' | undefined;
  readonly shortcut: Shortcut | undefined;
}

/** Runs only if the siblings at these paths are valid. */
export interface AfterSiblingsPlan {
  readonly kind: 'afterSiblings';
  readonly paths: readonly Path[];
  readonly inner: Plan;
}

/** A rule whose options refer to siblings. Its planning is completed for each object, once their values are known. */
export interface ReferringPlan {
  readonly kind: 'referring';
  readonly rule: BoundRule;
  readonly context: PlanningContext;
  /** For tools: the rule's plan as far as it is known without the siblings. Its checks are not prepared. */
  readonly outline: Plan | undefined;
  readonly shortcut: Shortcut | undefined;
}

export interface ConditionPlan {
  readonly kind: 'condition';
  readonly rule: BoundRule;
  readonly holds: Test;
  readonly ifTrue: Plan | undefined;
  /** Runs if the condition is false or unknown. */
  readonly otherwise: Plan | undefined;
}

/** Passes if one of the plans does. Otherwise it reports AT_LEAST_ONE_OF, and drops the plans' own issues. */
export interface AlternativesPlan {
  readonly kind: 'alternatives';
  readonly rule: BoundRule;
  /** Set if a nested input in one of the plans may have warnings, which do not make that plan fail. */
  readonly mayAdvise?: boolean;
  readonly plans: readonly Plan[];
}

/** Picks a plan by a sibling's value. An unknown case is a NO_SUCH_CHOICE on that sibling. */
export interface SwitchPlan {
  readonly kind: 'switch';
  readonly rule: BoundRule;
  readonly context: PlanningContext;
  readonly path: Path;
  readonly cases: ReadonlyMap<string, Plan | undefined>;
  /** More cases, which may be added after start-up and so are planned when they are met. */
  readonly registry: ReadonlyMap<string, readonly Rule[]> | undefined;
}

/** The keys of a free-form object. It reports MISSING_FIELD and NO_SUCH_FIELD. */
export interface CollectionPlan {
  readonly kind: 'collection';
  readonly rule: BoundRule;
  readonly members: ReadonlyMap<string, { readonly isRequired: boolean; readonly plan: Plan | undefined }>;
  readonly allowsExtraFields: boolean;
}

/** The target that groups are chosen for. */
export interface Choice {
  /** A field's arguments, one of them, or an input object whose own `Default` is replaced. */
  readonly of: 'arguments' | 'argument' | 'object';
  readonly type: TypeModel;
  readonly argument?: FieldModel;
  readonly bail: boolean;
}

/** Asks a provider for the groups of each value. `planner.steps(plan.choice, answer)` gives the plan for an answer. */
export interface ProvidedPlan {
  readonly kind: 'provided';
  readonly provider: string | GroupProvider | ProviderMethod;
  readonly choice: Choice;
  /** The planner region that made this plan. The provider's groups are planned in the same region. */
  readonly region?: string;
}

export type Plan =
  | TogetherPlan
  | InOrderPlan
  | ObjectPlan
  | StoredPlan
  | OnUpdatePlan
  | WithRecordsPlan
  | FieldsPlan
  | RulePlan
  | AdvisoryPlan
  | TypeTestPlan
  | ElementsPlan
  | DepthLimitPlan
  | NestedPlan
  | UntypedPlan
  | OncePlan
  | CheckPlan
  | AfterSiblingsPlan
  | ReferringPlan
  | ConditionPlan
  | AlternativesPlan
  | SwitchPlan
  | CollectionPlan
  | ProvidedPlan;

/** The part of the planner that `planRules` and composite constraints use. */
export interface RulePlanner {
  readonly model: Model;
  /** Names a part of the input where adopted rules behave differently, such as an argument whose pipe runs them. */
  readonly region: string | undefined;
  /** The planner for a region, with its own cache of type plans. Regions do not nest. */
  inRegion(region: string | undefined): RulePlanner;
  /** Substitutes the rule whose check a plan calls, as `forReplay` does. */
  readonly checkedAs?: (rule: BoundRule) => BoundRule;
  typePlan(type: TypeModel, groups: readonly string[], bail: boolean): TypePlan;
  rules(rules: readonly BoundRule[], context: PlanningContext): Plan | undefined;
}

export function withoutEmpty(plans: readonly (Plan | undefined)[]): Plan[] {
  return plans.filter((plan) => plan !== undefined);
}

export function together(maybePlans: readonly (Plan | undefined)[]): Plan | undefined {
  const plans = withoutEmpty(maybePlans);
  return plans.length > 1 ? { kind: 'together', plans } : plans[0];
}

export function inOrder(maybePlans: readonly (Plan | undefined)[]): Plan | undefined {
  const plans = withoutEmpty(maybePlans);
  return plans.length > 1 ? { kind: 'inOrder', plans } : plans[0];
}

export function onElements(inner: Plan | undefined): Plan | undefined {
  return inner && { kind: 'elements', inner };
}

/** The plans directly inside one. It does not follow `nested` and `untyped` into other types, which may be recursive. */
export function plansInside(plan: Plan): readonly Plan[] {
  if ('plans' in plan) return plan.plans;
  if ('inner' in plan) return withoutEmpty([plan.inner]);
  switch (plan.kind) {
    case 'fields':
      return plan.parts.map((part) => part.plan);
    case 'referring':
      return withoutEmpty([plan.outline]);
    case 'condition':
      return withoutEmpty([plan.ifTrue, plan.otherwise]);
    case 'switch':
      return withoutEmpty([...plan.cases.values()]);
    case 'collection':
      return withoutEmpty([...plan.members.values()].map((member) => member.plan));
    default:
      return [];
  }
}
