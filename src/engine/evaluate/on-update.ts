// Decides whether an update gives a rule reason to run, and on which value.
import type { GroupProvider } from '../../core/groups';
import type { TypeModel } from '../../core/model';
import { readPath } from '../../core/path';
import { isPromiseLike, isRecord, readProperty } from '../../core/value-type';
import { asInput } from '../../values/records';
import type { OnUpdatePlan } from '../plan/plan';
import type { Planner } from '../plan/planner';
import type { Read } from '../plan/rule-reads';
import { scopeOf, takesPart } from '../plan/scope';
import type { Owner } from '../run/owner';
import type { Run } from '../run/run';
import type { Update } from '../run/update';
import type { Evaluate, Evaluation } from './evaluate';
import { getterReader } from './fields';

const hasOwnValue = ({ sent }: Update, name: string): boolean => readProperty(sent, name) !== undefined;
/** Quicker, for a name that no object inherits. */
const hasValue = ({ sent }: Update, name: string): boolean => (sent as Record<string, unknown>)[name] !== undefined;

function isSentAround({ from, path }: Read, owner: Owner, run: Run, allowUnchanged: boolean): boolean {
  const sent = from === 'parent' ? owner.outer?.sent : run.root;
  if (readPath(sent, path.slice(0, 1)) === undefined) return false;
  const update = from === 'parent' ? owner.outer?.update : run.updates.get(sent);
  return !allowUnchanged || !update?.record || path.length === 0 || !update.isUnchanged(String(path[0]));
}

/** Turns stored objects into updates that change nothing. One without its key is a new record, and stays whole. */
function asEmptyUpdates(stored: unknown, keys: readonly string[]): unknown {
  if (Array.isArray(stored)) return stored.map((element) => asEmptyUpdates(element, keys));
  if (!isRecord(stored)) return stored;
  const entries = keys.map((key) => [key, readProperty(stored, key)]);
  return entries.some(([, key]) => key === null || key === undefined) ? stored : Object.fromEntries(entries);
}

function isNewlyChosen({ providedRules, providedGroups }: OnUpdatePlan, { earlierGroups }: Update): boolean {
  return (
    earlierGroups !== undefined &&
    (providedRules.some((rule) => !takesPart(rule, scopeOf(earlierGroups, false))) ||
      providedGroups.some((group) => !earlierGroups.includes(group)))
  );
}

/** Whether a cascade may not have run, or not with these groups, for the record as it is stored. */
function mayBeTurnedOn(plan: OnUpdatePlan, update: Update, owner: Owner, run: Run): boolean {
  const hasChanged = (name: string): boolean =>
    name !== plan.field?.name && name !== plan.keyName && hasOwnValue(update, name) && !update.isUnchanged(name);
  const isChanged = (read: Read): boolean =>
    read.from === 'this'
      ? (read.path.length > 0 ? [String(read.path[0])] : Object.keys(update.sent)).some(hasChanged)
      : read.from !== 'stored' && isSentAround(read, owner, run, true);
  return isNewlyChosen(plan, update) || plan.nested?.conditions.some(isChanged) === true;
}

function isNewlyValidated(type: TypeModel, { outer }: Owner): boolean {
  return (
    outer !== undefined && (outer.update?.newlyValidated?.includes(type) === true || isNewlyValidated(type, outer))
  );
}

export const UNAFFECTED = Symbol('unaffected');

/** Takes the value as it was sent, and gives the one for the rule, or `UNAFFECTED` if the rule does not run. */
export function valueOnUpdate(plan: OnUpdatePlan): (sent: unknown, owner: Owner, run: Run) => unknown {
  const { type, field, keyName, siblings, outer, readsAll, nested, needsRecord, runs, providedRules } = plan;
  if (runs === 'beforeLoad') return (value, owner) => (owner.update ? UNAFFECTED : value);

  const allowUnchanged = type.stored?.allowUnchanged === true;
  const names = field && !field.isGetter ? [field.name, ...siblings] : siblings;
  const isSent = names.some((name) => name in Object.prototype) || readsAll ? hasOwnValue : hasValue;
  // A rule that compares its value with the record is about a change, which a field that is not sent does not have.
  const isNested = plan.isNested && (!needsRecord || readsAll);
  const hasOtherCauses = isNested || outer.length + providedRules.length + plan.providedGroups.length > 0;
  const isComputed = field?.isGetter === true && !field.isRecordOnly;
  const readMerged = isComputed
    ? getterReader(field, type)
    : (merged: object): unknown => (field ? readProperty(merged, field.name) : merged);

  function isAffected(update: Update, owner: Owner, run: Run): boolean {
    for (const name of readsAll ? Object.keys(update.sent) : names)
      if (name !== keyName && isSent(update, name) && !(allowUnchanged && update.isUnchanged(name))) return true;
    return hasOtherCauses && isAffectedOtherwise(update, owner, run);
  }

  function isAffectedOtherwise(update: Update, owner: Owner, run: Run): boolean {
    return (
      outer.some((read) => isSentAround(read, owner, run, allowUnchanged)) ||
      isNewlyChosen(plan, update) ||
      (isNested && isNewlyValidated(type, owner))
    );
  }

  function shouldRun(update: Update, value: unknown, owner: Owner, run: Run): boolean {
    if (update.record === null) return !field?.isRecordOnly;
    if (update.record)
      return runs === 'always' || (runs === 'ifSent' && value !== undefined) || isAffected(update, owner, run);
    // The request is refused for its key. What can be told without the record still helps the client.
    const isCertain = !needsRecord && !(allowUnchanged && runs === 'ifAffected');
    if (!isCertain || value === undefined) return false;
    for (const name of siblings) if (!isSent(update, name)) return false;
    return true;
  }

  return (value, owner, run) => {
    const { update } = owner;
    if (!update || !shouldRun(update, value, owner, run)) return UNAFFECTED;
    if (nested && update.record && mayBeTurnedOn(plan, update, owner, run))
      update.newlyValidated = nested.types.concat(update.newlyValidated ?? []);
    if (field && value !== undefined) return value;
    const merged = readMerged(owner.object as object);
    return nested?.keys ? asEmptyUpdates(merged, nested.keys) : merged;
  };
}

export function evaluateOnUpdate(plan: OnUpdatePlan, evaluation: Evaluation): Evaluate {
  const [valueOf, evaluate] = [valueOnUpdate(plan), evaluation.of(plan.inner)];
  return (sent, owner, run, depth) => {
    const value = valueOf(sent, owner, run);
    return value === UNAFFECTED ? undefined : evaluate(value, owner, run, depth);
  };
}

/** The merged object as it was before the update. A field that the record lacks keeps the value that was sent. */
function asStored(merged: object, { sent, record, type }: Update): object {
  const before = Object.create(
    Object.getPrototypeOf(merged) as object,
    Object.getOwnPropertyDescriptors(merged),
  ) as object;
  for (const name of Object.keys(sent)) {
    const stored = readProperty(record as object, name);
    if (stored !== undefined) Reflect.set(before, name, asInput(stored, type.meaning.field(name)));
  }
  return before;
}

/** Asks a provider about the merged object. A rule in a group that it would not have chosen before is affected too. */
export function askingTwice(provider: GroupProvider, planner: Planner): (owner: Owner, run: Run) => unknown {
  return ({ object, update }, run) => {
    if (!update?.record) return provider(object, run);
    const makeBefore = (): object => asStored(object as object, update);
    const before = run.environment.memory?.derived(object, asStored, makeBefore) ?? makeBefore();
    const askAgain = (earlier: unknown): unknown => {
      update.earlierGroups = planner.knownSteps(earlier).flat();
      return provider(object, run);
    };
    const earlier = provider(before, run);
    return isPromiseLike(earlier) ? earlier.then(askAgain) : askAgain(earlier);
  };
}
