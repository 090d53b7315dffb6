import { isRecord, listOf, type MaybePromise, type UserValue } from './value-type';

export const DEFAULT_GROUP = 'Default';

/** A rule in this group runs whatever is asked for, as class-validator's `always` does. */
export const EVERY_GROUP = '(every group)';

export type SequenceStep = string | readonly string[];

export interface Sequence {
  readonly steps: readonly (readonly string[])[];
}

/** A list of groups runs together. A sequence stops after its first failing step. */
export type Groups = string | readonly string[] | Sequence;

/** Groups that run in order. A step that is a list runs its groups together. */
export function sequence(...steps: readonly SequenceStep[]): Sequence {
  return { steps: steps.map((step) => [step].flat()) };
}

/** Chooses groups per value: the arguments, the argument or the input object, by where it is declared. */
export type GroupProvider<Value = UserValue, Context = UserValue> = (
  value: Value,
  request: { context: Context; signal: AbortSignal },
) => MaybePromise<Groups>;

/** What `@validate` says about an operation or an argument. */
export interface Selection {
  readonly groups?: string | readonly string[];
  readonly sequence?: readonly SequenceStep[] | Sequence;
  /** A name in `providers`, or the provider itself. */
  readonly provider?: string | GroupProvider;
  /** Stops a field's rules at its first violation. Default: the server's `bail`. */
  readonly bail?: boolean;
  /** Turns validation off. Default: false. */
  readonly skip?: boolean;
}

export function toSequence(steps: readonly SequenceStep[] | Sequence): Sequence {
  // A value that is no list or sequence gives an empty sequence, which start-up refuses.
  if (typeof steps !== 'object') return sequence();
  return 'steps' in steps ? steps : sequence(...steps);
}

function isNames(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

/** Reads groups that a user's code made at run time. */
export function checkedSteps(groups: unknown): Sequence['steps'] {
  const steps: unknown = isRecord(groups) ? groups.steps : [typeof groups === 'string' ? [groups] : groups];
  if (Array.isArray(steps) && steps.every(isNames)) return steps;
  throw new TypeError('Groups must be a name, a list of names, or a sequence(...).');
}

/** The steps of a selection that has no provider. */
export function staticSteps({ groups = DEFAULT_GROUP, sequence: steps }: Selection): Sequence['steps'] {
  if (steps) return toSequence(steps).steps;
  return [listOf(groups)];
}

/** False for a selection that sets only `bail`. */
export function choosesGroups({ groups, sequence: steps, provider, skip }: Selection): boolean {
  return skip === true || (groups ?? steps ?? provider) !== undefined;
}
