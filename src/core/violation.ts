import type { PathKey } from './path';

export interface Violation {
  /** From the argument's name, or from the validated value, with list indexes as integers. */
  path: PathKey[];
  /** The path spelt `input.items[2].quantity`. */
  propertyPath: string;
  code: string;
  constraint: string;
  message: string;
  /** The options that the message needs, under the options' own names. Frozen, because violations share it. */
  params: Readonly<Record<string, unknown>>;
  /** Set on warnings only. */
  severity?: 'warning';
  /** The keys of the rule's payload that `exposePayload` allows. */
  payload?: Record<string, unknown>;
  /** The rejected value, only with `exposeValues`. */
  value?: unknown;
}
