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

/** What a failure of a rule says in one language, with all that tells whether the next one says the same. */
export interface Wording extends Said {
  readonly messages: Messages;
  /** The constraint's code, which the rule's `code` may have replaced. */
  readonly failedWith: string;
  readonly variant: Failure['variant'];
  readonly finished: Failure['message'];
  /** The names and values of the failure's params, in turn, as they were when it was worded. */
  readonly given: readonly unknown[];
  /** The failure, if it cannot change. A check that keeps such an object spares the comparison. */
  readonly frozen: Failure | undefined;
  /** Where it was last reported. */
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

/** An object that a check made may have changed since, so only the rule's own options count as the same. */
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

/** A rule nearly always fails in the same words, and wording costs more than checking does. */
export function wordingOf(rule: BoundRule, failure: Failure, messages: Messages, memo: WordingMemo): Wording {
  const last = memo.last as Wording | undefined;
  if (last?.messages === messages && (failure === last.frozen || saysTheSame(last, failure, rule))) return last;
  return (memo.last = word(rule, failure, messages));
}
