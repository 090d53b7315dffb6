import type { Failure } from '../../core/check';
import { chooseLocale } from '../../core/locale';
import { Messages } from '../../core/messages';
import { printPath, startsWithPath, type Path, type PathKey } from '../../core/path';
import type { BoundRule } from '../../core/rule';
import type { Locale, ValidatorOptions } from '../../core/settings';
import { toJson } from '../../core/template';
import { ownEntry } from '../../core/value-type';
import type { Violation } from '../../core/violation';

/** A referenced bound helps the client. Any other referenced value may be a password. */
function isConfidential({ refs, definition }: BoundRule, name: string): boolean {
  const type = definition.options[name]?.type;
  return refs.has(name) && type !== 'int' && type !== 'number' && type !== 'bound';
}

function paramsOf(rule: BoundRule, { params: given }: Failure): Record<string, unknown> {
  const params = { ...given };
  for (const name in params) {
    const value = params[name];
    if (rule.refs.size > 0 && isConfidential(rule, name)) {
      Reflect.deleteProperty(params, name);
      params.refs = { ...(params.refs as object), [name]: rule.refs.get(name)?.path };
    } else if (typeof value === 'object' || typeof value === 'bigint') params[name] = toJson(value);
  }
  return params;
}

function placeholder(rule: BoundRule, params: Violation['params'], name: string): unknown {
  if (rule.refs.size > 0 && isConfidential(rule, name)) return rule.refs.get(name)?.path;
  if (Object.hasOwn(params, name)) return params[name];
  const option = ownEntry(rule.options, name);
  return typeof option === 'function' || rule.children.length > 0 ? undefined : option;
}

/** What a failure of a rule says, in one language. */
interface Wording extends Pick<Violation, 'code' | 'constraint' | 'message' | 'params'> {
  readonly messages: Messages;
  readonly variant: Failure['variant'];
  readonly finished: Failure['message'];
  /** The names and values of the failure's params, in turn, as they were when it was worded. */
  readonly given: readonly unknown[];
  /** Where it was last reported. */
  path: Path;
  propertyPath: string;
}

function word(rule: BoundRule, failure: Failure, messages: Messages): Wording {
  const params = freezeDeeply(paramsOf(rule, failure));
  const message = messages.templateOf(rule, failure)((name) => placeholder(rule, params, name));
  const { code, variant, message: finished } = failure;
  const given = Object.entries(failure.params ?? {}).flat();
  return {
    messages,
    code,
    variant,
    finished,
    given,
    constraint: rule.definition.name,
    message,
    params,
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
  if (code !== before.code || variant !== before.variant || message !== before.finished) return false;
  if (params === undefined) return given.length === 0;
  let index = 0;
  for (const name in params) {
    const value = params[name];
    if (name !== given[index++] || value !== given[index++]) return false;
    if (typeof value === 'object' && value !== rule.options[name]) return false;
  }
  return index === given.length;
}

/** The one place where violations are built. */
export class Reporter {
  private readonly byLocale = new Map<Locale, Messages>();
  private readonly lastWordings = new WeakMap<BoundRule, Wording>();
  private readonly english: Messages;

  constructor(private readonly settings: ValidatorOptions) {
    this.english = this.messagesIn(undefined);
  }

  /** `wanted` is a language tag or an `Accept-Language` header. */
  messagesFor(wanted: string | undefined): Messages {
    return wanted === undefined ? this.english : this.messagesIn(wanted);
  }

  violation(rule: BoundRule, failure: Failure, path: PathKey[], value: unknown, messages: Messages): Violation {
    const wording = this.wordingOf(rule, failure, messages);
    if (wording.path.length !== path.length || !startsWithPath(path, wording.path)) {
      wording.path = path.slice();
      wording.propertyPath = printPath(path);
    }
    const { propertyPath, code, constraint, message, params } = wording;
    const violation: Violation = {
      path,
      propertyPath,
      code,
      constraint,
      message,
      params,
    };
    const { exposePayload, exposeValues } = this.settings;
    if (exposePayload && rule.payload) {
      const entries = Object.entries(rule.payload).filter(
        ([key]) => exposePayload === true || exposePayload.includes(key),
      );
      if (entries.length > 0) violation.payload = Object.fromEntries(entries);
    }
    if (exposeValues && value !== undefined) violation.value = typeof value === 'bigint' ? String(value) : value;
    return violation;
  }

  /** A rule nearly always fails in the same words, and wording costs more than checking does. */
  private wordingOf(rule: BoundRule, failure: Failure, messages: Messages): Wording {
    const last = this.lastWordings.get(rule);
    if (last?.messages === messages && saysTheSame(last, failure, rule)) return last;
    const wording = word(rule, failure, messages);
    this.lastWordings.set(rule, wording);
    return wording;
  }

  private messagesIn(wanted: string | undefined): Messages {
    const locale = chooseLocale(wanted, this.settings.locales ?? []);
    let messages = this.byLocale.get(locale);
    if (!messages) this.byLocale.set(locale, (messages = new Messages(locale, this.settings.messages)));
    return messages;
  }
}
