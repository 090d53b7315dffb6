import { DEFAULT_GROUP, toSequence, type GroupProvider, type Groups } from '../../core/groups';
import type { ValidatorOptions } from '../../core/settings';
import { toJson } from '../../core/template';
import { isPromiseLike, isRecord, ownEntry, readProperty } from '../../core/value-type';
import type { ProvidedPlan } from '../plan/plan';
import { whenResolved, type Outcome } from '../run/outcome';
import type { Run } from '../run/run';
import type { Evaluate, Evaluation } from './evaluate';
import { askingTwice } from './on-update';

function providerOf({ provider, choice }: ProvidedPlan, settings: ValidatorOptions): GroupProvider {
  if (typeof provider === 'function') return provider;
  if (typeof provider === 'string') return ownEntry(settings.providers, provider) as GroupProvider;
  const { type } = choice;
  return (owner: object, request) => {
    const instance = type.instantiate?.(owner) ?? owner;
    const method = readProperty(instance, provider.method);
    if (typeof method !== 'function')
      throw new TypeError(`${type.name} has no method "${provider.method}" to provide its groups.`);
    const read = (groups: unknown): Groups =>
      provider.ordered && Array.isArray(groups) ? toSequence(groups as string[]) : (groups as Groups);
    const groups: unknown = method.call(instance, request);
    return isPromiseLike(groups) ? groups.then(read) : read(groups);
  };
}

/** A provider runs for each list element but has few distinct answers. This many are matched without a cache key. */
const RECOGNISED_ANSWERS = 8;

function isSameAnswer(known: unknown, answer: unknown): boolean {
  if (!Array.isArray(known) || !Array.isArray(answer)) return known === answer;
  if (known.length !== answer.length) return false;
  for (let index = 0; index < known.length; index++) if (!isSameAnswer(known[index], answer[index])) return false;
  return true;
}

export function evaluateProvided(plan: ProvidedPlan, evaluation: Evaluation): Evaluate {
  const ask = providerOf(plan, evaluation.planner.model.settings);
  const provider: GroupProvider = (value, run) => {
    const { memory } = (run as Run).environment;
    return memory ? (memory.groupsOf(plan.provider, value, () => ask(value, run)) as Groups) : ask(value, run);
  };
  const { type, of } = plan.choice;
  const askOnUpdate = type.stored && of !== 'argument' ? askingTwice(provider, evaluation.planner) : undefined;
  const recognised: { readonly groups: unknown; readonly isSequence: boolean; readonly evaluate: Evaluate }[] = [];

  function evaluatorFor(answer: unknown): Evaluate {
    const isSequence = isRecord(answer);
    const groups = isSequence ? answer.steps : answer;
    for (let index = 0, known; (known = recognised[index]); index++)
      if (known.isSequence === isSequence && isSameAnswer(known.groups, groups)) return known.evaluate;
    const steps = evaluation.planner.knownSteps(answer);
    const evaluate = evaluation.chosen(plan, JSON.stringify(steps), (planner) =>
      planner.inRegion(plan.region).steps(plan.choice, steps),
    );
    // `toJson` copies the groups, because the provider may mutate its list and return it again.
    if (recognised.length < RECOGNISED_ANSWERS) recognised.push({ groups: toJson(groups), isSequence, evaluate });
    return evaluate;
  }

  const whenAnswered = (answer: PromiseLike<unknown>, ...at: Parameters<Evaluate>): Outcome =>
    whenResolved(at[2], answer, (groups) => evaluatorFor(groups)(...at));

  return (value, owner, run, depth) => {
    // The provider is not called for a null or absent argument, whose presence rules must still run under `Default`.
    const answer =
      value === null || value === undefined
        ? DEFAULT_GROUP
        : askOnUpdate
          ? askOnUpdate(owner, run)
          : provider(value, run);
    return isPromiseLike(answer)
      ? whenAnswered(answer, value, owner, run, depth)
      : evaluatorFor(answer)(value, owner, run, depth);
  };
}
