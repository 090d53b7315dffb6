import type { Definition } from './definition';
import type { SourceLocation } from './problem';

/** One use of a constraint, as it was declared. Nothing in it is checked before start-up. */
export interface Rule {
  readonly definition: Definition;
  readonly options: Readonly<Record<string, unknown>>;
  readonly source?: SourceLocation;
}

export function isRule(value: unknown): value is Rule {
  return typeof value === 'object' && value !== null && 'definition' in value && 'options' in value;
}

export class Reference {
  constructor(
    readonly path: string,
    /** False only for Symfony's `propertyPath`, which reads a sibling whether or not that is valid. */
    readonly waits: boolean,
  ) {}
}

/** Takes an option from a sibling field, or from a path below one. */
export function ref(path: string): Reference {
  return new Reference(path, true);
}

/** The options that every constraint takes. */
export interface CommonOptions<Name extends string = string> {
  /** Default: `['Default']`. */
  groups?: string | readonly string[];
  /** Replaces the message: for all codes, or by code. */
  message?: string | Readonly<Record<string, string>>;
  /** Data of your own, such as a severity. Clients get only the keys in `exposePayload`. */
  payload?: Readonly<Record<string, unknown>>;
  /** Takes options from sibling fields: `{ min: 'minLength' }`. */
  refs?: Readonly<Partial<Record<Name, string>>>;
}

export const COMMON_OPTIONS: readonly string[] = ['groups', 'message', 'payload', 'refs'];

/** A rule in the model: its defaults filled in, its references set apart, and its nested rules bound as well. */
export interface BoundRule {
  readonly definition: Definition;
  /** Without the common options and without those that come from references. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly refs: ReadonlyMap<string, Reference>;
  /** The groups it was put in. */
  readonly groups: readonly string[];
  /** Those groups, and the ones that they imply. */
  readonly memberOf: ReadonlySet<string>;
  /** The type that declares it. */
  readonly owner: string;
  /** Whether it, or a rule around it, names groups. */
  readonly namesGroups: boolean;
  readonly message?: CommonOptions['message'];
  readonly payload?: CommonOptions['payload'];
  /** Every rule directly inside it, across all its options, or what a compound constraint stands for. */
  readonly children: readonly BoundRule[];
  readonly declared: Rule;
}

export function everyRule(rules: readonly BoundRule[]): readonly BoundRule[] {
  if (rules.every(({ children }) => children.length === 0)) return rules;
  return rules.flatMap((rule) => [rule, ...everyRule(rule.children)]);
}
