import type { Failure } from '../../core/check';
import { chooseLocale } from '../../core/locale';
import { Messages } from '../../core/messages';
import { printPath, type PathKey } from '../../core/path';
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

function paramsOf(rule: BoundRule, { params: given }: Failure): Violation['params'] {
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

/** The one place where violations are built. */
export class Reporter {
  private readonly byLocale = new Map<Locale, Messages>();
  private readonly english: Messages;

  constructor(private readonly settings: ValidatorOptions) {
    this.english = this.messagesIn(undefined);
  }

  /** `wanted` is a language tag or an `Accept-Language` header. */
  messagesFor(wanted: string | undefined): Messages {
    return wanted === undefined ? this.english : this.messagesIn(wanted);
  }

  violation(rule: BoundRule, failure: Failure, path: PathKey[], value: unknown, messages: Messages): Violation {
    const params = paramsOf(rule, failure);
    const violation: Violation = {
      path,
      propertyPath: printPath(path),
      code: failure.code,
      constraint: rule.definition.name,
      message: messages.templateOf(rule, failure)((name) => placeholder(rule, params, name)),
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

  private messagesIn(wanted: string | undefined): Messages {
    const locale = chooseLocale(wanted, this.settings.locales ?? []);
    let messages = this.byLocale.get(locale);
    if (!messages) this.byLocale.set(locale, (messages = new Messages(locale, this.settings.messages)));
    return messages;
  }
}
