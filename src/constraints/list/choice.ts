import type { Callback, CheckTools, Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import type { Findings } from '../../core/definition';
import { Meaning, UNKNOWN_MEANING } from '../../core/meaning';
import type { Path } from '../../core/path';
import type { Shape } from '../../core/shape';
import { ValidationMemo } from '../../core/validation-memo';
import { isObject, isPromiseLike, type MaybePromise, type UserValue } from '../../core/value-type';
import type { Zone } from '../../values/local-times';
import { Members } from '../../values/membership';
import { comparable, constantFor, readerOf } from '../../values/read';
import { jsonEnum } from '../comparison/json-enum';
import { definedEntries, describeSize, sizeCodes, verifyLimitOrder } from '../comparison/size-limits';

interface Choosing {
  readonly members: Members;
  /** Undefined where the choices are loaded, since those may be private. */
  readonly choices: readonly unknown[] | undefined;
  readonly callback: Callback | undefined;
  readonly multiple: boolean;
  readonly match: boolean;
  readonly min: number;
  readonly max: number;
  readonly meaning: Meaning;
}

function membersOf(choices: Iterable<unknown>, meaning: Meaning): Members {
  return new Members(Array.from(choices, (one) => constantFor(one, meaning)));
}

/**
 * Tests one chosen value. In a list of lists, an inner list that is not itself a choice is tested element by element.
 */
function isAllowed(
  value: unknown,
  shape: Shape | undefined,
  isChoice: (one: unknown) => boolean,
  match: boolean,
): boolean {
  if (isChoice(value)) return match;
  if (shape?.kind !== 'list' || !Array.isArray(value)) return !match;
  return value.every((element) => isAllowed(element, shape.of, isChoice, match));
}

function judge(value: unknown, members: Members, choosing: Choosing, zone: Zone): Failure | undefined {
  const { choices, multiple, match, min, max, meaning } = choosing;
  const chosen = value as readonly unknown[];
  const passes = multiple
    ? chosen.every((one) => isAllowed(one, meaning.element.shape, (part) => members.has(part, zone), match))
    : members.has(value, zone) === match;
  if (!passes) {
    const code = 'NO_SUCH_CHOICE';
    if (!match || !choices) return { code, variant: match ? 'unlisted' : 'excluded' };
    return { code, variant: multiple ? 'multiple' : undefined, params: { choices } };
  }
  if (!multiple) return undefined;
  if (chosen.length < min) return { code: 'TOO_FEW', params: { min } };
  return chosen.length > max ? { code: 'TOO_MANY', params: { max } } : undefined;
}

/** Goes through a schema's lists as the engine would, so that the choices are loaded once for all the elements. */
function judgeEach(
  value: unknown,
  shape: Shape | undefined,
  path: Path,
  judgeOne: (one: unknown) => Failure | undefined,
): Failure[] {
  if (shape?.kind === 'list' && Array.isArray(value)) {
    return value.flatMap((element, index) => judgeEach(element, shape.of, path.concat(index), judgeOne));
  }
  const failure = value === null || value === undefined ? undefined : judgeOne(value);
  return failure ? [{ code: failure.code, variant: failure.variant, params: failure.params, path }] : [];
}

const indexes = /* @__PURE__ */ new ValidationMemo<{ size?: number; members?: Members }>();

/**
 * Indexes the loaded choices. The index is reused for the same collection unless its size has changed, since a callback
 * on each row of a list may remove the choices that a row has used.
 */
function membersOfLoaded(loaded: Iterable<unknown>, meaning: Meaning, tools: CheckTools): Members {
  const { length, size = length } = loaded as { length?: number; size?: number };
  const index = indexes.get(tools, meaning, loaded, () => ({}));
  if (size === undefined || size !== index.size) Object.assign(index, { size, members: membersOf(loaded, meaning) });
  return index.members as Members;
}

function judgeByLoaded(parsed: unknown, loaded: unknown, choosing: Choosing, tools: CheckTools): Findings {
  if (!isObject(loaded) || !(Symbol.iterator in loaded)) {
    throw new TypeError('The callback of "choice" must return a list or a Set of the choices.');
  }
  const { meaning, multiple } = choosing;
  const value = comparable(parsed, meaning);
  const members = membersOfLoaded(loaded as Iterable<unknown>, meaning, tools);
  if (multiple || !Array.isArray(value)) return judge(value, members, choosing, tools);
  return judgeEach(value, meaning.shape, [], (one) => judge(one, members, choosing, tools));
}

function judgeOrLoad(value: unknown, choosing: Choosing, tools: CheckTools, parent: UserValue): MaybePromise<Findings> {
  const { callback, members, meaning } = choosing;
  if (!callback) return judge(value, members, choosing, tools);
  const { context, root, signal, now, timeZone, lookup } = tools;
  const loaded = callback(readerOf(meaning)?.(value) ?? value, {
    context,
    root,
    signal,
    now,
    timeZone,
    lookup,
    parent,
    get stored(): unknown {
      return tools.stored as unknown;
    },
  });
  return isPromiseLike(loaded)
    ? loaded.then((choices) => judgeByLoaded(value, choices, choosing, tools))
    : judgeByLoaded(value, loaded, choosing, tools);
}

export const choice = /* @__PURE__ */ defineBuiltIn({
  name: 'choice',
  description: 'Requires one of a set of values, or several of them.',
  example: { options: { choices: ['S', 'M', 'L'] }, passes: 'S', fails: 'XL' },
  options: {
    choices: { type: 'value', list: true, description: 'The values to choose from. An enum value goes by its name.' },
    callback: {
      type: 'callback',
      description: 'Loads the choices at request time. On a list it is called once, with the whole list.',
    },
    multiple: { type: 'boolean', default: false, fixed: true, description: 'Judges a list of choices as a whole.' },
    min: { type: 'int', min: 0, description: 'With `multiple`, the least number of choices.' },
    max: { type: 'int', min: 0, description: 'With `multiple`, the greatest number of choices.' },
    match: { type: 'boolean', default: true, fixed: true, description: 'If false, the choices are refused instead.' },
  },
  defaultOption: 'choices',
  receives: ({ callback }) => (callback ? 'parsed' : 'comparable'),
  passesIfAmong: ({ choices, match, multiple }: { choices?: unknown[]; match: boolean; multiple: boolean }) =>
    match && !multiple ? choices : undefined,
  comparesWith: ({ choices = [], match }: { choices?: unknown[]; match: boolean }) => ({
    values: choices,
    refuses: !match,
  }),
  appliesTo: ({ multiple }) =>
    multiple ? 'list' : ['string', 'number', 'bigint', 'boolean', 'date', 'list', 'object'],
  perElement: ({ multiple, callback }) => !multiple && !callback,
  deferred: ({ callback }) => callback !== undefined,
  messages: {
    NO_SUCH_CHOICE: 'Choose one of: {choices}.',
    'NO_SUCH_CHOICE:multiple': 'Choose only from: {choices}.',
    'NO_SUCH_CHOICE:unlisted': 'Choose from the available options.',
    'NO_SUCH_CHOICE:field': 'Choose from the available options.',
    'NO_SUCH_CHOICE:excluded': 'Choose something else.',
    TOO_FEW: 'Choose at least {min, plural, one {# option} other {# options}}.',
    TOO_MANY: 'Choose at most {max, plural, one {# option} other {# options}}.',
  },
  codes: (options) => ['NO_SUCH_CHOICE', ...sizeCodes(options, 'TOO_FEW', 'TOO_MANY')],
  describe(options, wording) {
    const { choices, multiple, match, min, max } = options;
    const size = (min ?? max) === undefined ? '' : ` ${describeSize(options, 'choice', wording)}.`;
    const among = choices ? `: ${wording.show(choices)}` : ' the options that the server loads';
    return `${match ? (multiple ? 'Any' : 'One') : 'None'} of${among}.${size}`;
  },
  verify(options) {
    const { choices, callback, multiple, match, min, max } = options;
    if (!choices === !callback)
      return { cause: 'It needs one source of choices.', mend: 'Give "choices" or "callback".' };
    if (match && choices?.length === 0) return { cause: '"choices" is empty, so nothing can pass.', mend: 'Add one.' };
    if (multiple || (min ?? max) === undefined) return verifyLimitOrder(options);
    return { cause: '"min" and "max" count several choices.', mend: 'Set "multiple" to true, or remove them.' };
  },
  jsonSchema({ choices, multiple, match, min, max }, location) {
    const one = choices && jsonEnum(choices, match, location);
    const isNested = location.meaning.element.shape?.kind === 'list';
    return multiple ? definedEntries({ items: isNested ? undefined : one, minItems: min, maxItems: max }) : one;
  },
  prepare({ choices, callback, multiple, match, min = 0, max = Infinity }, { meaning, referenced }): Choosing {
    const members = membersOf(choices ?? [], referenced?.has('choices') ? UNKNOWN_MEANING : meaning);
    return { members, choices, callback, multiple, match, min, max, meaning };
  },
  check: (value, choosing, tools, parent) => judgeOrLoad(value, choosing, tools, parent),
});
