import {
  DEFAULT_GROUP,
  stepsOf,
  toSequence,
  type GroupProvider,
  type Groups,
  type Selection,
  type Sequence,
} from '../../core/groups';
import type { ProviderMethod } from '../../core/mapping';
import type { TypeModel } from '../../core/model';
import type { ValidatorOptions } from '../../core/settings';
import { isPromiseLike, isRecord, ownEntry, readProperty } from '../../core/value-type';
import { whenResolved, type Outcome } from '../run/outcome';
import { chain, type Node, type Step } from './node';

export type PlanStep = (groups: readonly string[], isFirst: boolean) => Node | undefined;

function isNames(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

/** Reads groups that user code made at run time. */
export function checkedSteps(groups: unknown): Sequence['steps'] {
  const steps: unknown = isRecord(groups) ? groups.steps : [typeof groups === 'string' ? [groups] : groups];
  if (Array.isArray(steps) && steps.every(isNames)) return steps;
  throw new TypeError('Groups must be a name, a list of names, or a sequence(...).');
}

export function planSteps(steps: Sequence['steps'], planStep: PlanStep): Node | undefined {
  // Even with no step, the first one has work: it is where nested objects are validated.
  return chain((steps.length > 0 ? steps : [[]]).map((groups, index) => planStep(groups, index === 0)));
}

export function providerOf(
  declared: string | GroupProvider | ProviderMethod,
  type: TypeModel,
  settings: ValidatorOptions,
): GroupProvider {
  if (typeof declared === 'function') return declared;
  if (typeof declared === 'string') return ownEntry(settings.providers, declared) as GroupProvider;
  return (owner: object, request) => {
    const instance = type.instantiate?.(owner) ?? owner;
    const method = readProperty(instance, declared.method);
    if (typeof method !== 'function')
      throw new TypeError(`${type.name} has no method "${declared.method}" to provide its groups.`);
    const read = (groups: unknown): Groups =>
      declared.ordered && Array.isArray(groups) ? toSequence(groups as string[]) : (groups as Groups);
    const groups: unknown = method.call(instance, request);
    return isPromiseLike(groups) ? groups.then(read) : read(groups);
  };
}

/** Asks the provider for each value, and plans each answer once. `known` drops or refuses the groups that no rule has. */
export function planProvided(
  provider: GroupProvider,
  known: (groups: unknown) => Sequence['steps'],
  planStep: PlanStep,
): Node {
  const plans = new Map<string, Node | undefined>();
  const run: Step = (value, parent, state, depth) => {
    // An absent argument has nothing to choose by, and its presence rules must still run.
    if (value === null || value === undefined) return runGroups(DEFAULT_GROUP);
    const groups = provider(value, state);
    return isPromiseLike(groups) ? whenResolved(groups, runGroups) : runGroups(groups);

    function runGroups(answer: unknown): Outcome {
      const steps = known(answer);
      const key = JSON.stringify(steps);
      if (!plans.has(key)) plans.set(key, planSteps(steps, planStep));
      return plans.get(key)?.run(value, parent, state, depth);
    }
  };
  return { run };
}

/** The steps of a selection that has no provider. */
export function staticSteps({ groups = DEFAULT_GROUP, sequence }: Selection): Sequence['steps'] {
  return stepsOf(sequence ? toSequence(sequence) : groups);
}

export function choosesGroups({ groups, sequence, provider, skip }: Selection): boolean {
  return skip === true || (groups ?? sequence ?? provider) !== undefined;
}
