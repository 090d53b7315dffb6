import type { MaybePromise, UserValue } from './value-type';

export const DEFAULT_GROUP = 'Default';

export type Step = string | readonly string[];

export interface Sequence {
  readonly steps: readonly (readonly string[])[];
}

/** A list of groups runs together. A sequence stops after its first failing step. */
export type Groups = string | readonly string[] | Sequence;

/** Groups that run in order. A step that is a list runs its groups together. */
export function sequence(...steps: readonly Step[]): Sequence {
  return { steps: steps.map((step) => [step].flat()) };
}

export function stepsOf(groups: Groups): Sequence['steps'] {
  return typeof groups === 'object' && 'steps' in groups ? groups.steps : [[groups].flat()];
}

/** Chooses groups per value: the arguments, the argument or the input object, by where it is declared. */
export type GroupProvider = (
  value: UserValue,
  request: { context: UserValue; signal: AbortSignal },
) => MaybePromise<Groups>;

/** What `@validate` says about an operation or an argument. */
export interface Selection {
  readonly groups?: string | readonly string[];
  readonly sequence?: readonly Step[] | Sequence;
  /** A name in `providers`, or the provider itself. */
  readonly provider?: string | GroupProvider;
  /** Stops a field's rules at its first violation. Default: the server's `bail`. */
  readonly bail?: boolean;
  /** Turns validation off. Default: false. */
  readonly skip?: boolean;
}

export function toSequence(steps: readonly Step[] | Sequence): Sequence {
  // Anything else gives no steps, which start-up refuses.
  if (typeof steps !== 'object') return sequence();
  return 'steps' in steps ? steps : sequence(...steps);
}
