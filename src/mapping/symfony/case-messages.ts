// Symfony has messages for some cases that share one code here, such as a URL without a top-level domain. Such a rule
// is split into steps that each fail for one case, so that each step can carry its own message.
import { type } from '../../constraints';
import { isBuiltIn } from '../../constraints/catalogue';
import type { Definition, Rule } from '../../core/definition';
import { Reference } from '../../core/reference';
import { ownEntry } from '../../core/value-type';
import type { RuleDraft } from '../read-context';
import { translateMessage } from './messages';
import { ruleInPlaceOf, stepsInPlaceOf, type Replacement } from './replacement';

/** For each message option, the options that enable its case, each with the value that disables it. */
const CASES: Readonly<Record<string, Readonly<Record<string, Rule['options']>>>> = {
  url: { tldMessage: { requireTld: false } },
  bic: { ibanMessage: { iban: undefined } },
  cidr: { netmaskRangeViolationMessage: { netmaskMin: undefined, netmaskMax: undefined } },
  week: { tooLowMessage: { min: undefined }, tooHighMessage: { max: undefined } },
};

const WRONG_TYPE_MESSAGES = ['invalidMessage', 'invalidDateTimeMessage'];

export function caseMessagesOf(definition: Definition): readonly string[] {
  if (!isBuiltIn(definition)) return [];
  return definition.name === 'range' ? WRONG_TYPE_MESSAGES : Object.keys(ownEntry(CASES, definition.name) ?? {});
}

function takeMessage(option: string, draft: RuleDraft): unknown {
  const text = draft.take(option);
  if (text === undefined || (typeof text === 'string' && text !== ''))
    return translateMessage(text, option, undefined, draft);
  draft.refuse(option, { cause: `"${option}" is no text.`, mend: 'Give the message, or leave it out.' });
  return undefined;
}

/** The message for a value of the wrong type goes on a `type` rule in front of the range. */
function takeRangeMessages(draft: RuleDraft): Replacement | undefined {
  const bounds = [draft.options.get('min'), draft.options.get('max')];
  const bound = bounds.find((one) => one !== undefined && one !== null && !(one instanceof Reference));
  const [forNumbers, forDates] = WRONG_TYPE_MESSAGES.map((option) => takeMessage(option, draft));
  const isDateRange = bound instanceof Date || (typeof bound === 'string' && Number.isNaN(Number(bound)));
  const message = isDateRange ? forDates : forNumbers;
  if (message === undefined) return undefined;
  // A bound from another field may turn out to be a number or a date.
  const types =
    bound === undefined ? ['number', 'bigint', 'string', 'date'] : isDateRange ? ['string', 'date'] : ['numeric'];
  return (rule) => [stepsInPlaceOf(rule, [ruleInPlaceOf(rule, type, { type: types, message }), rule])];
}

/** Removes the message options for single cases, and returns the split rule if any of those cases can arise. */
export function takeCaseMessages(draft: RuleDraft): Replacement | undefined {
  if (draft.definition.name === 'range') return takeRangeMessages(draft);
  const cases = Object.entries(ownEntry(CASES, draft.definition.name) ?? {}).flatMap(([option, switchedOff]) => {
    const canArise = Object.keys(switchedOff).some((name) => draft.options.get(name));
    if (!canArise) draft.take(option);
    return canArise ? [{ switchedOff, message: takeMessage(option, draft) }] : [];
  });
  if (cases.every(({ message }) => message === undefined)) return undefined;
  return (rule) => {
    // The first step has every case switched off, and each further step switches one more on.
    const messages = [rule.options.message, ...cases.map(({ message }) => message)];
    const steps = messages.map((message, index) => {
      const switchedOff = cases.slice(index).flatMap((one) => Object.entries(one.switchedOff));
      return ruleInPlaceOf(rule, rule, { ...rule.options, ...Object.fromEntries(switchedOff), message });
    });
    return [stepsInPlaceOf(rule, steps)];
  };
}
