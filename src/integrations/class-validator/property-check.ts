// What the plan calls for one of class-validator's entries.
import type { CheckTools } from '../../core/check';
import type { MaybePromise } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import type { Run } from '../../engine/run/run';
import type { AdoptedProperty } from './adopted-property';
import { byClass, propertyRules, type ClassRules } from './class-rules';
import { classOfType, toInstance } from './class-transformer';
import { activeEntries, isCheck, isCondition, isNested, isOptional, isOverridden, propertiesOf } from './entries';
import type { AskedGroups, Entry, Settings } from './entries';
import { InstanceWalk, type RuleFailure, type WalkSettings } from './instance-walk';
import { skips } from './options';
import { quickTestOf, type QuickTest } from './quick-test';
import { inOrderOfPositions, pathTo, refusalsOf, type Refusal } from './refusals';
import { translateUntyped } from './translation';

export type Findings = MaybePromise<Refusal[] | undefined>;
export type InstanceOf = (owner: object, tools: CheckTools) => object;
export type PropertyCheck = (value: unknown, owner: object, tools: CheckTools) => Findings;

/** One entry, with all that decides whether and how it runs. */
export interface EntryUse {
  readonly entry: Entry;
  readonly property: AdoptedProperty;
  /** The entries of its property that apply. */
  readonly active: readonly Entry[];
  readonly asked: AskedGroups;
  readonly settings: Settings;
  readonly instanceOf: InstanceOf;
}

const NO_RULES: ClassRules = { properties: [], isKnown: true, isWhitelisted: () => true };

/** For an object that no input type describes, such as one in a JSON scalar. Its own class says what applies. */
function untypedRules(asked: AskedGroups, settings: Settings): (target: Class) => ClassRules {
  return byClass((target) => ({
    ...NO_RULES,
    properties: propertiesOf(target).map((property) => {
      const active = activeEntries(property, asked, settings);
      const entries = active.filter((entry) => !settings.reportSkipped || !isOverridden(entry, active, target));
      const first = entries.find(isNested);
      return propertyRules({ ...property, entries: entries.filter((entry) => !isNested(entry) || entry === first) });
    }),
  }));
}

interface WalkSetUp extends Pick<WalkSettings, 'rulesOf' | 'options'> {
  readonly settings: Settings;
}

/** Without `asked`, the walk enters no object, because the plan itself leads into a value that has an input type. */
export function walkSetUp(settings: Settings, asked: AskedGroups | undefined): WalkSetUp {
  const rulesOf = asked ? untypedRules(asked, settings) : (): ClassRules => NO_RULES;
  return { rulesOf, settings, options: { ...settings, groups: undefined, whitelist: false } };
}

/** Walks until the run has more violations than it may report. `refusalsFor` words each failure as it is found. */
export function walkFor(
  { rulesOf, options, settings }: WalkSetUp,
  tools: CheckTools,
  start: (walk: InstanceWalk) => void,
  refusalsFor = (failure: RuleFailure): Refusal[] =>
    refusalsOf(failure, pathTo(failure.position), translateUntyped(failure.entry), settings),
): Findings {
  const found: (Pick<RuleFailure, 'position'> & { refusals: Refusal[] })[] = [];
  const walked = new InstanceWalk({
    rulesOf,
    options,
    runs: 'usual',
    instantiate(plain, { name }, owner): object {
      const nested = classOfType(owner.constructor as Class, name, { owner, value: plain });
      return nested ? toInstance(nested, plain, settings) : plain;
    },
    onFailure: (failure): boolean =>
      found.push({ position: failure.position, refusals: refusalsFor(failure as RuleFailure) }) >
      (tools as Run).maxViolations,
  }).run(start);
  const finish = (): Refusal[] | undefined =>
    found.length > 0 ? inOrderOfPositions(found).flatMap(({ refusals }) => refusals) : undefined;
  return walked ? walked.then(finish) : finish();
}

/** Reads the value from an instance of the class, as the library does. */
function onInstance({ entry, property, active, asked, settings, instanceOf }: EntryUse): PropertyCheck {
  const { field, translations } = property;
  const entries = active.filter((one) => one === entry || !(isCheck(one) || isNested(one)));
  const rules = propertyRules({ ...property, entries });
  const walk = walkSetUp(settings, field?.nested ? undefined : asked);
  const refusalsFor = (failure: RuleFailure): Refusal[] => {
    const translation = failure.entry === entry ? translations.get(entry) : translateUntyped(failure.entry);
    return refusalsOf(failure, pathTo(failure.position).slice(field ? 1 : 0), translation, settings);
  };
  return (_value, owner, tools) =>
    walkFor(walk, tools, (one) => one.property(instanceOf(owner, tools), rules), refusalsFor);
}

function holdsNull(value: unknown): boolean {
  return value === null || (Array.isArray(value) && value.some(holdsNull));
}

/** Gives the library's own validators the input's value, and makes an instance only if one of them refuses it. */
export function propertyCheckOf(use: EntryUse): PropertyCheck {
  const { entry, property, active, settings } = use;
  const { field, isAsSent, translations, hasInitialValue } = property;
  let prepared: PropertyCheck | undefined;
  const general: PropertyCheck = (value, owner, tools) => (prepared ??= onInstance(use))(value, owner, tools);
  const conditions = active.filter(isCondition);
  if (!isAsSent || !conditions.every(isOptional)) return general;

  const quickTest = (): QuickTest | undefined => {
    if (isNested(entry)) return field?.nested && ((value): boolean => !holdsNull(value));
    // Nested inputs must be instances for any validator but those that only count them.
    return !field?.nested || translations.get(entry) ? quickTestOf(entry) : undefined;
  };
  // It is made for the first value, so that start-up pays for none.
  let passes: QuickTest = (value) => (passes = quickTest() ?? ((): boolean => false))(value);
  const isExcused = (value: null | undefined): boolean =>
    !(value === undefined && hasInitialValue) &&
    (conditions.length > 0 || (entry.type !== 'isDefined' && skips(value, settings)));
  return (value, owner, tools) =>
    (value === null || value === undefined ? isExcused(value) : passes(value))
      ? undefined
      : general(value, owner, tools);
}
