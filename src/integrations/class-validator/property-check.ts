// What the plan calls for one of class-validator's entries.
import type { ValidationArguments } from 'class-validator';
import type { CheckTools } from '../../core/check';
import { isPromiseLike, type MaybePromise } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import type { Run } from '../../engine/run/run';
import type { AdoptedProperty } from './adopted-property';
import { checksOf, refusedParts, type Check, type Part } from './checks';
import { byClass, propertyRules, type ClassRules } from './class-rules';
import { classOfType, toInstance } from './class-transformer';
import { activeEntries, isCheck, isCondition, isNested, isOptional, isOverridden, propertiesOf } from './entries';
import type { AskedGroups, Entry, Settings } from './entries';
import { hasLibraryName } from './equivalents';
import { InstanceWalk, type RuleFailure, type WalkSettings } from './instance-walk';
import { skips } from './options';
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
export function untypedRules(asked: AskedGroups, settings: Settings): (target: Class) => ClassRules {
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

/** Walks until the run has more violations than it may report. `refusalsFor` words each failure as it is found. */
export function walkFor(
  { rulesOf, settings }: Pick<WalkSettings, 'rulesOf'> & { readonly settings: Settings },
  tools: CheckTools,
  start: (walk: InstanceWalk) => void,
  refusalsFor = (failure: RuleFailure): Refusal[] =>
    refusalsOf(failure, pathTo(failure.position), translateUntyped(failure.entry), settings),
): Findings {
  const found: (Pick<RuleFailure, 'position'> & { refusals: Refusal[] })[] = [];
  const walked = new InstanceWalk({
    rulesOf,
    options: { ...settings, groups: undefined, whitelist: false },
    runs: 'usual',
    instantiate(plain, { name }, owner) {
      const nested = classOfType(owner.constructor as Class, name, { owner, value: plain });
      return nested ? toInstance(nested, plain, settings) : plain;
    },
    onFailure: (failure) =>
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
  // The plan itself leads into the value of a field that has an input type.
  const walk = { settings, rulesOf: field?.nested ? (): ClassRules => NO_RULES : untypedRules(asked, settings) };
  const refusalsFor = (failure: RuleFailure): Refusal[] => {
    const translation = failure.entry === entry ? translations.get(entry) : translateUntyped(failure.entry);
    return refusalsOf(failure, pathTo(failure.position).slice(field ? 1 : 0), translation, settings);
  };
  return (_value, owner, tools) =>
    walkFor(walk, tools, (one) => one.property(instanceOf(owner, tools), rules), refusalsFor);
}

/** Makes an instance only for a validator that reads `object`, which none of the library's own does. */
class LazyArguments implements ValidationArguments {
  readonly #use: EntryUse;
  readonly #owner: object;
  readonly #tools: CheckTools;

  constructor(
    readonly targetName: string,
    readonly property: string,
    readonly value: unknown,
    readonly constraints: unknown[],
    use: EntryUse,
    owner: object,
    tools: CheckTools,
  ) {
    this.#use = use;
    this.#owner = owner;
    this.#tools = tools;
  }

  get object(): object {
    return this.#use.instanceOf(this.#owner, this.#tools);
  }
}

function holdsNull(value: unknown): boolean {
  return value === null || (Array.isArray(value) && value.some(holdsNull));
}

/** Hands the input's own value to a validator. */
function onValue(check: Check, use: EntryUse): PropertyCheck {
  const { entry, property, settings, instanceOf } = use;
  const { propertyName } = entry;
  const constraints = entry.constraints as unknown[];
  const targetName = property.target.name;
  const isLazy = hasLibraryName(entry);
  const wholeArguments = (value: unknown, owner: object, tools: CheckTools): ValidationArguments => {
    return { targetName, property: propertyName, object: instanceOf(owner, tools), value, constraints };
  };
  const findings = (found: MaybePromise<Part[] | undefined>, ...at: Parameters<PropertyCheck>): Findings => {
    if (isPromiseLike(found)) return found.then((parts) => findings(parts, ...at));
    if (!found) return undefined;
    const failure = { entry, check, parts: found, args: wholeArguments(...at) };
    return refusalsOf(failure, [], property.translations.get(entry), settings);
  };
  return (value, owner, tools) => {
    const args = isLazy
      ? new LazyArguments(targetName, propertyName, value, constraints, use, owner, tools)
      : wholeArguments(value, owner, tools);
    const found = refusedParts(check, args);
    return found === undefined ? undefined : findings(found, value, owner, tools);
  };
}

export function propertyCheckOf(use: EntryUse): PropertyCheck {
  const { entry, property, active, settings } = use;
  const { field, isAsSent, translations } = property;
  const general = onInstance(use);
  const conditions = active.filter(isCondition);
  if (!isAsSent || entry.validateIf || !conditions.every(isOptional)) return general;

  const [check, ...others] = isNested(entry) ? [] : checksOf(entry);
  let onPresent: PropertyCheck;
  if (!check && field?.nested)
    onPresent = (value, owner, tools) => (holdsNull(value) ? general(value, owner, tools) : undefined);
  // Nested inputs must be instances for any validator but those that only count them.
  else if (check && others.length === 0 && (!field?.nested || translations.get(entry))) onPresent = onValue(check, use);
  else return general;
  const isExcused = (value: null | undefined): boolean =>
    !(value === undefined && property.hasInitialValue) &&
    (conditions.length > 0 || (entry.type !== 'isDefined' && skips(value, settings)));
  return (value, owner, tools) => {
    if (value !== null && value !== undefined) return onPresent(value, owner, tools);
    return isExcused(value) ? undefined : general(value, owner, tools);
  };
}
