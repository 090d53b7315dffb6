// Finds custom messages for a code that the rule never gives, or with a placeholder that nothing fills.
import type { BoundRule } from '../../core/definition';
import { Model } from '../../core/model';
import type { Fault } from '../../core/problem';
import { codesOf, everyRule, runsUserCheck } from '../../core/rule';
import { distance, suggestName } from '../../core/suggest';
import { placeholdersOf } from '../../core/template';
import { isRecord } from '../../core/value-type';

function codesIn(rules: readonly BoundRule[]): Set<string> {
  const keys = rules.flatMap((rule) => [...Object.keys(rule.definition.messages), ...codesOf(rule)]);
  return new Set([...keys, 'INVALID_TYPE'].map((key) => key.replace(/:.*/, '')));
}

const codesByModel = new WeakMap<Model, ReadonlySet<string>>();

function codesOfModel(model: Model): ReadonlySet<string> {
  const codes = codesByModel.get(model) ?? codesIn(model.allTypes.flatMap(({ allRules }) => allRules));
  codesByModel.set(model, codes);
  return codes;
}

function unknownCodes(rule: BoundRule, model: Model): { code: string; known: string[] }[] {
  const { message } = rule.declared.options;
  if (!isRecord(message) || runsUserCheck(rule)) return [];
  const known = codesIn(everyRule([rule]));
  const unknown = Object.keys(message).filter((code) => !known.has(code));
  // One table of messages may serve many rules, so a code that any rule in the model gives is accepted.
  const elsewhere = unknown.length > 0 ? codesOfModel(model) : known;
  const open = [...known].filter((code) => !Object.hasOwn(message, code));
  return unknown.filter((code) => !elsewhere.has(code)).map((code) => ({ code, known: open }));
}

function isMisspelling({ code, known }: { code: string; known: string[] }): boolean {
  return known.some((one) => distance(code.toUpperCase(), one) <= 1);
}

function codeFault(rule: BoundRule, { code, known }: { code: string; known: string[] }): Fault {
  return {
    cause: `${rule.definition.name} has a message for "${code}", a code that it never gives.`,
    mend: suggestName(code, known, 'Remove it.'),
  };
}

export function messageFaults(rule: BoundRule, model: Model): Fault[] {
  return unknownCodes(rule, model)
    .filter(isMisspelling)
    .map((one) => codeFault(rule, one));
}

/** Unknown codes and placeholders in a rule's message. They are only warnings, since braces may be meant literally. */
export function messageDoubts(rule: BoundRule, model: Model): Fault[] {
  const { message } = rule.declared.options;
  if (!message || runsUserCheck(rule)) return [];
  const used = new Set(
    Object.values(isRecord(message) ? message : [message]).flatMap((text) => placeholdersOf(text as string)),
  );
  const known = new Set(
    everyRule(used.size > 0 ? [rule] : []).flatMap(({ definition }) => [
      ...(definition.plan ? [] : Object.keys(definition.options)),
      ...Object.values(definition.messages).flatMap(placeholdersOf),
    ]),
  );
  return [
    ...unknownCodes(rule, model).map((one) => codeFault(rule, one)),
    ...[...used]
      .filter((name) => !known.has(name))
      .map((name) => ({
        cause: `Nothing fills {${name}} in the message of ${rule.definition.name}, so clients get it as it is written.`,
        mend: suggestName(name, known, 'Remove it.'),
      })),
  ];
}
