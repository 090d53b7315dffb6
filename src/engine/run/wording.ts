import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import type { Messages } from '../../core/messages';
import type { Path } from '../../core/path';
import { isConfidential } from '../../core/rule';
import { toJson, type Template } from '../../core/template';
import { isObject, ownEntry } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Link, WordingMemo } from './outcome';

/** The reference that a confidential param comes from. */
function pathInPlaceOf({ refs, withheld = [] }: BoundRule, name: string): string | undefined {
  return (refs.get(name) ?? refs.get(withheld[0] as string))?.path;
}

function paramsOf(rule: BoundRule, { params: given }: Failure): Record<string, unknown> {
  const params = { ...given };
  for (const name in params) {
    const value = params[name];
    if (isConfidential(rule, name)) {
      Reflect.deleteProperty(params, name);
      params.refs = { ...(params.refs as object), [name]: pathInPlaceOf(rule, name) };
    } else if (typeof value === 'object' || typeof value === 'bigint') params[name] = toJson(value);
  }
  return params;
}

function placeholder(rule: BoundRule, { params = {} }: Failure, name: string): unknown {
  if (isConfidential(rule, name)) return pathInPlaceOf(rule, name)?.replace(/^stored\./, '');
  if (Object.hasOwn(params, name)) return params[name];
  const option = ownEntry(rule.options, name);
  return typeof option === 'function' || rule.children.length > 0 ? undefined : option;
}

type Said = Pick<Violation, 'code' | 'constraint' | 'message' | 'params'>;

export function say(rule: BoundRule, failure: Failure, template: Template): Said {
  return {
    code: rule.code ?? failure.code,
    constraint: rule.definition.name,
    message: template((name) => placeholder(rule, failure, name)),
    params: paramsOf(rule, failure),
  };
}

/**
 * A failure's message and params in one language, with the inputs that decide whether the next failure can reuse them.
 */
export interface Wording extends Said {
  readonly messages: Messages;
  /** The constraint's code, which the rule's `code` may have replaced. */
  readonly failedWith: string;
  readonly variant: Failure['variant'];
  readonly finished: Failure['message'];
  /** The failure's params when the message was built, flattened to name, value, name, value. */
  readonly given: readonly unknown[];
  /** The failure itself, if it is frozen. A check that returns it again needs no comparison of params. */
  readonly frozen: Failure | undefined;
  /** Where the failure was last reported, so that the path can be reused. */
  link: Link | undefined;
  path: Path;
  propertyPath: string;
}

function word(rule: BoundRule, failure: Failure, messages: Messages): Wording {
  const said = say(rule, failure, messages.templateOf(rule, failure));
  const { code, variant, message: finished } = failure;
  const given = Object.entries(failure.params ?? {}).flat();
  const isFrozen = Object.isFrozen(failure) && Object.isFrozen(failure.params) && !given.some(isObject);
  return {
    messages,
    code: said.code,
    failedWith: code,
    variant,
    finished,
    given,
    frozen: isFrozen ? failure : undefined,
    constraint: said.constraint,
    message: said.message,
    params: freezeDeeply(said.params),
    link: undefined,
    path: [],
    propertyPath: '',
  };
}

function freezeDeeply<T>(data: T): T {
  if (typeof data === 'object' && data !== null) Object.values(Object.freeze(data)).forEach(freezeDeeply);
  return data;
}

/**
 * Whether a failure can reuse `before`. An object param must be the rule's own option: any other may have been mutated.
 */
function saysTheSame(before: Wording, { code, variant, message, params }: Failure, rule: BoundRule): boolean {
  const { given } = before;
  if (code !== before.failedWith || variant !== before.variant || message !== before.finished) return false;
  if (params === undefined) return given.length === 0;
  let index = 0;
  for (const name in params) {
    const value = params[name];
    if (name !== given[index++] || value !== given[index++]) return false;
    if (typeof value === 'object' && value !== rule.options[name]) return false;
  }
  return index === given.length;
}

/** Reuses the last message if it can: a rule nearly always fails alike, and formatting costs more than checking. */
export function wordingOf(rule: BoundRule, failure: Failure, messages: Messages, memo: WordingMemo): Wording {
  const last = memo.last as Wording | undefined;
  if (last?.messages === messages && (failure === last.frozen || saysTheSame(last, failure, rule))) return last;
  return (memo.last = word(rule, failure, messages));
}
