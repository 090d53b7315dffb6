import { isBuiltIn } from '../../constraints/catalogue';
import type { Definition } from '../../core/definition';
import { isPlainObject, ownEntry } from '../../core/value-type';
import type { RuleDraft } from '../read-context';

/**
 * For each of Symfony's message options: the violation code it is for, and the option that its `{{ limit }}` prints.
 */
type MessageOptions = Readonly<Record<string, readonly [code: string, limit?: string]>>;

const FILE: MessageOptions = {
  maxSizeMessage: ['FILE_TOO_LARGE', 'maxSize'],
  mimeTypesMessage: ['INVALID_MIME_TYPE'],
  extensionsMessage: ['INVALID_EXTENSION'],
  disallowEmptyMessage: ['EMPTY_FILE'],
};
const HOW_MANY: MessageOptions = { minMessage: ['TOO_FEW', 'min'], maxMessage: ['TOO_MANY', 'max'] };

const MESSAGE_OPTIONS: Readonly<Record<string, MessageOptions>> = {
  length: {
    minMessage: ['TOO_SHORT', 'min'],
    maxMessage: ['TOO_LONG', 'max'],
    exactMessage: ['NOT_EQUAL_LENGTH', 'min'],
  },
  count: { ...HOW_MANY, exactMessage: ['NOT_EQUAL_COUNT', 'min'], divisibleByMessage: ['NOT_DIVISIBLE_BY'] },
  choice: { ...HOW_MANY, message: ['NO_SUCH_CHOICE'], multipleMessage: ['NO_SUCH_CHOICE'] },
  range: { minMessage: ['TOO_LOW', 'min'], maxMessage: ['TOO_HIGH', 'max'], notInRangeMessage: ['NOT_IN_RANGE'] },
  wordCount: { minMessage: ['TOO_FEW_WORDS', 'min'], maxMessage: ['TOO_MANY_WORDS', 'max'] },
  collection: { missingFieldsMessage: ['MISSING_FIELD'], extraFieldsMessage: ['NO_SUCH_FIELD'] },
  week: { invalidFormatMessage: ['INVALID_WEEK'] },
  isbn: { isbn10Message: ['INVALID_ISBN'], isbn13Message: ['INVALID_ISBN'], bothIsbnMessage: ['INVALID_ISBN'] },
  file: FILE,
  image: {
    ...FILE,
    sizeNotDetectedMessage: ['INVALID_IMAGE'],
    minWidthMessage: ['TOO_NARROW'],
    maxWidthMessage: ['TOO_WIDE'],
    minHeightMessage: ['NOT_TALL_ENOUGH'],
    maxHeightMessage: ['TOO_TALL'],
    minPixelsMessage: ['TOO_FEW_PIXELS'],
    maxPixelsMessage: ['TOO_MANY_PIXELS'],
    minRatioMessage: ['RATIO_TOO_LOW'],
    maxRatioMessage: ['RATIO_TOO_HIGH'],
  },
};

const SIGNS = ['positive', 'positiveOrZero', 'negative', 'negativeOrZero'];
const PLURALISED = ['length', 'count', 'choice', 'wordCount'];
const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g;
const INTERVAL = /^\s*(?:\{[-\d,. ]+\}|[[\]]\s*-?(?:\d|Inf))/;

/** For a project's own constraint, `tooShortMessage` is the message of TOO_SHORT, unless an option has that name. */
function ownMessageOptions({ messages, options }: Definition): MessageOptions {
  const optionFor = (code: string): string => `${snakeToCamel(code.toLowerCase())}Message`;
  const codes = Object.keys(messages).filter((code) => !Object.hasOwn(options, optionFor(code)));
  return Object.fromEntries(codes.map((code) => [optionFor(code), [code] as const]));
}

function snakeToCamel(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function messageOptionsOf({ definition }: RuleDraft): MessageOptions {
  return isBuiltIn(definition) ? (ownEntry(MESSAGE_OPTIONS, definition.name) ?? {}) : ownMessageOptions(definition);
}

/** Where several message options share one code, the rule's other options tell which of them Symfony shows. */
function isShown(option: string, { definition, options }: RuleDraft): boolean {
  if (definition.name === 'isbn')
    return option === `${(options.get('type') as string | undefined) ?? 'bothIsbn'}Message`;
  const unused = options.get('multiple') === true ? 'message' : 'multipleMessage';
  return definition.name !== 'choice' || option !== unused;
}

function translatePlaceholder(name: string, limit: string | undefined, { definition }: RuleDraft): string | undefined {
  // The rejected value is never printed, since it may be a password. Our `{value}` is the option of that name.
  if (name === 'value') return '…';
  if (name === 'compared_value' && SIGNS.includes(definition.name)) return '0';
  const aliases = {
    limit: [limit],
    compared_value: ['value', 'divisibleBy'],
    types: ['mimeTypes'],
    min: ['netmaskMin'],
    max: ['netmaskMax'],
  };
  const candidates = [...(ownEntry(aliases, name) ?? []), snakeToCamel(name)];
  const option = candidates.find((one) => one !== undefined && Object.hasOwn(definition.options, one));
  // The check of a project's own constraint may return params of any name.
  if (option === undefined) return isBuiltIn(definition) ? undefined : `{${name}}`;
  return `{${option}}`;
}

/** Picks from `singular|plural`. The limit is known now, because Symfony has no references for these options. */
function pluralForm(text: string, option: string, count: unknown, draft: RuleDraft): string {
  const forms = text.split(/(?<!\|)\|(?!\|)/).map((form) => form.replaceAll('||', '|').trim());
  if (forms.length > 2 || (forms.length > 1 && forms.some((form) => INTERVAL.test(form))))
    draft.refuse(option, {
      cause: `"${option}" has plural forms that cannot be translated.`,
      mend: 'Keep the form that fits the limit.',
    });
  return forms.at(count === 1 ? 0 : -1) ?? text;
}

export function translateMessage(text: unknown, option: string, limit: string | undefined, draft: RuleDraft): unknown {
  if (typeof text !== 'string') return text;
  const isPlural = limit !== undefined && PLURALISED.includes(draft.definition.name);
  const form = isPlural ? pluralForm(text, option, draft.options.get(limit), draft) : text;
  // `{maxSize}` prints its own unit, so Symfony's `{{ suffix }}` would repeat it.
  const bare = limit === 'maxSize' ? form.replace(/ ?\{\{ ?suffix ?\}\}/g, '') : form;
  return bare.replace(PLACEHOLDER, (written, name: string) => {
    const translated = translatePlaceholder(name, limit, draft);
    if (translated === undefined)
      draft.refuse(option, {
        cause: `${written} in "${option}" has no counterpart here.`,
        mend: 'Word the message without it.',
      });
    return translated ?? written;
  });
}

/** Gathers `minMessage` and its like into one `message` by code, with our placeholders. */
export function translateMessages(draft: RuleDraft): void {
  const known = messageOptionsOf(draft);
  const isTable = isPlainObject(draft.options.get('message'));
  const byCode = new Map<string, unknown>();
  for (const [option, [code, limit]] of Object.entries(known)) {
    const text = option === 'message' && isTable ? undefined : draft.take(option);
    if (text !== undefined && isShown(option, draft)) byCode.set(code, translateMessage(text, option, limit, draft));
  }
  const general = draft.take('message');
  if (isPlainObject(general)) {
    for (const [code, text] of Object.entries(general)) {
      const limit = Object.values(known).find(([one]) => one === code)?.[1];
      byCode.set(code, translateMessage(text, 'message', limit, draft));
    }
  } else if (general !== undefined) {
    const text = translateMessage(general, 'message', undefined, draft);
    if (byCode.size === 0) return void draft.options.set('message', text);
    // Symfony's Isbn lets `message` win. Elsewhere it fills the codes that have none of their own.
    for (const code of Object.keys(draft.definition.messages))
      if (!code.includes(':') && (!byCode.has(code) || draft.definition.name === 'isbn')) byCode.set(code, text);
  }
  if (byCode.size > 0) draft.options.set('message', Object.fromEntries(byCode));
}

/** Refuses each `…Message` option that is left, and says which message options the constraint has. */
export function refuseUnknownMessages(draft: RuleDraft): void {
  const { name, options } = draft.definition;
  const known = Object.keys(messageOptionsOf(draft)).filter((option) => option !== 'message');
  for (const option of [...draft.options.keys()]) {
    if (!option.endsWith('Message') || Object.hasOwn(options, option)) continue;
    draft.take(option);
    draft.refuse(option, {
      cause: `${name} has no violation of its own for "${option}" to word.`,
      mend: `Remove it, or use ${[...known, 'message'].map((one) => `"${one}"`).join(' or ')}.`,
    });
  }
}
