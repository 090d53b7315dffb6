import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import { chooseLocale } from '../../core/locale';
import { Messages } from '../../core/messages';
import { printPath, startsWithPath, type PathKey } from '../../core/path';
import type { Locale, ValidatorOptions } from '../../core/settings';
import type { Violation } from '../../core/violation';
import { saysTheSame, word, type Wording } from './wording';

/** Builds the server's violations. */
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
    const violation: Violation = { path, propertyPath, code, constraint, message, params };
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
    if (rule.isResolved) return word(rule, failure, messages);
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
