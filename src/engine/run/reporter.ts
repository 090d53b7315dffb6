import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import { chooseLocale } from '../../core/locale';
import { Messages } from '../../core/messages';
import { printPath, type Path, type PathKey } from '../../core/path';
import type { Locale, ValidatorOptions } from '../../core/settings';
import type { Violation } from '../../core/violation';
import { linkOf, pathOf, type Issue, type Link, type WordingMemo } from './outcome';
import { wordingOf, type Wording } from './wording';

/** Whether the links spell exactly this path, and include no `owner` link. */
function spells(first: Link | undefined, path: Path): boolean {
  let length = 0;
  for (let link = first; link; link = link.next)
    if (link.kind === 'owner' || (link.key !== undefined && link.key !== path[length++])) return false;
  return length === path.length;
}

function moveTo(wording: Wording, link: Link | undefined): void {
  wording.link = link;
  if (spells(link, wording.path)) return;
  wording.path = pathOf(link);
  wording.propertyPath = printPath(wording.path);
}

/** Most paths are short, and a literal is quicker than `slice`. */
function copyOf(path: Path): PathKey[] {
  if (path.length === 1) return [path[0] as PathKey];
  return path.length === 2 ? [path[0] as PathKey, path[1] as PathKey] : path.slice();
}

/** Builds the server's violations. */
export class Reporter {
  private readonly byLocale = new Map<Locale, Messages>();
  private readonly memos = new WeakMap<BoundRule, WordingMemo>();
  private readonly english: Messages;
  private readonly exposesMore: boolean;
  private last: { readonly wanted: string; readonly messages: Messages } | undefined;

  constructor(private readonly settings: ValidatorOptions) {
    this.english = this.messagesIn(undefined);
    this.exposesMore = Boolean(settings.exposePayload) || Boolean(settings.exposeValues);
  }

  /** `wanted` is a language tag or an `Accept-Language` header. */
  messagesFor(wanted: string | undefined): Messages {
    if (wanted === undefined) return this.english;
    // The last result is cached: each refused field of a request passes the same header, which may be very long.
    if (this.last?.wanted !== wanted) this.last = { wanted, messages: this.messagesIn(wanted) };
    return this.last.messages;
  }

  violationOf({ rule, failure, link, value, memo }: Issue, messages: Messages): Violation {
    const wording = wordingOf(rule, failure, messages, memo ?? this.memoOf(rule));
    if (wording.link !== link) moveTo(wording, link);
    const { path, propertyPath, code, constraint, message, params } = wording;
    const violation: Violation = { path: copyOf(path), propertyPath, code, constraint, message, params };
    return this.exposesMore ? this.withExposed(violation, rule, value) : violation;
  }

  /** Builds a violation for a failure that arose outside a run. */
  violation(rule: BoundRule, failure: Failure, path: Path, messages: Messages): Violation {
    const link = linkOf(path);
    return this.violationOf({ link, resume: undefined, rule, failure, value: undefined, memo: undefined }, messages);
  }

  private withExposed(violation: Violation, rule: BoundRule, value: unknown): Violation {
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

  private memoOf(rule: BoundRule): WordingMemo {
    let memo = this.memos.get(rule);
    if (memo) return memo;
    memo = { last: undefined };
    // A rule with resolved references is created anew for each value, so its memo would never be used again.
    if (!rule.isResolved) this.memos.set(rule, memo);
    return memo;
  }

  private messagesIn(wanted: string | undefined): Messages {
    const locale = chooseLocale(wanted, this.settings.locales ?? []);
    let messages = this.byLocale.get(locale);
    if (!messages) this.byLocale.set(locale, (messages = new Messages(locale, this.settings.messages)));
    return messages;
  }
}
