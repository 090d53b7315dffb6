import { createCache } from './cache';
import type { Failure } from './check';
import type { BoundRule, Definition } from './definition';
import { isConfidential } from './rule';
import type { Locale, ValidatorOptions } from './settings';
import { compileTemplate, type Template } from './template';
import { ownEntry } from './value-type';

export const TYPE_MESSAGES = {
  INVALID_TYPE: 'Use a value of type {type}.',
  'INVALID_TYPE:integer': 'Enter a whole number.',
  'INVALID_TYPE:digits': 'Enter a number with fewer digits.',
  'INVALID_TYPE:number': 'Enter a number.',
  'INVALID_TYPE:string': 'Enter text.',
  'INVALID_TYPE:boolean': 'Choose yes or no.',
  'INVALID_TYPE:null': 'This field is required.',
} as const;

/** The messages of what the engine reports itself, under the constraint name `type`. */
export const ENGINE_MESSAGES = {
  ...TYPE_MESSAGES,
  MISSING_FIELD: 'This field is required.',
  NO_SUCH_FIELD: 'Remove this field.',
  NO_SUCH_CHOICE: 'Choose one of the allowed values.',
  TOO_DEEP: 'Use at most {maxDepth, plural, one {# level} other {# levels}} of nesting.',
  /** For a code that has no message. */
  INVALID: 'Check this value.',
  /** Follows the first violation in an error's own message. */
  MORE: '(and {count} more)',
} as const;

/** The types that have a message in everyday words, by the names that GraphQL and the constraint `type` give them. */
const TYPE_VARIANTS = {
  null: /!$/,
  integer: /^(Int|int|integer)$/,
  number: /^(Float|float|numeric|(finite-)?number(,bigint)?)$/,
  string: /^[Ss]tring$/,
  boolean: /^(Boolean|bool|boolean)$/,
};

/** Picks a message variant that names no type or field, since such names mean nothing to someone filling in a form. */
function plainVariant(rule: BoundRule, { code, variant, params = {} }: Failure): string | undefined {
  if (code !== 'INVALID_TYPE')
    return Object.keys(params).some((name) => isConfidential(rule, name)) ? 'field' : undefined;
  return variant ?? Object.entries(TYPE_VARIANTS).find(([, names]) => names.test(String(params.type)))?.[0];
}

export interface Language {
  readonly locale: Locale;
  readonly overrides: ValidatorOptions['messages'];
}

/** The rule's own message wins, then the server's, then the language's, then the constraint's. */
export function findTemplate(
  rule: BoundRule,
  failure: Failure,
  { locale, overrides }: Language,
  compile: (text: string, language: string) => Template = compileTemplate,
): Template {
  const { code, variant, message: finished } = failure;
  const { message, definition, code: ownCode = code } = rule;
  const { name, messages } = definition;
  const translated = (key: string): string | undefined => ownEntry(locale.messages, key);
  const override = (of: string): string | undefined =>
    [`${name}.${of}`, of]
      .map((key) => ownEntry(overrides, key))
      .map((text) => (typeof text === 'object' ? ownEntry(text, locale.tag) : text))
      .find((text) => text !== undefined);

  const own = typeof message === 'object' ? (ownEntry(message, code) ?? ownEntry(message, ownCode)) : message;
  const chosen =
    own === undefined
      ? ((ownCode === code ? undefined : (override(ownCode) ?? translated(ownCode))) ?? override(code))
      : (translated(own) ?? own);
  if (chosen === undefined && finished !== undefined) return () => translated(finished) ?? finished;

  const plain = plainVariant(rule, failure);
  // A locale without the plain variant falls back to its own message for the code, before English.
  const keys = [...(plain ? [`${code}:${plain}`] : []), variant && variant !== plain ? `${code}:${variant}` : code];
  const text = [
    chosen,
    ...keys.map((key) => translated(`${name}.${key}`)),
    translated(code),
    ...[...keys, code].map((key) => ownEntry(messages, key)),
    translated('type.INVALID'),
  ].find((one) => one !== undefined);
  return compile(text ?? ENGINE_MESSAGES.INVALID, locale.tag);
}

/** The messages of one language. Each is compiled once. */
export class Messages implements Language {
  private readonly byText = createCache<Template>();
  private readonly byDefinition = new WeakMap<Definition, Map<string, Template>>();

  constructor(
    readonly locale: Locale,
    readonly overrides: ValidatorOptions['messages'],
  ) {}

  templateOf(rule: BoundRule, failure: Failure): Template {
    const { definition } = rule;
    const { code, variant } = failure;
    // A check may invent any code or variant, so only those that the constraint defines are cached.
    const key = variant === undefined ? code : `${code}:${variant}`;
    const hasOwnWords = (rule.message ?? rule.code ?? failure.message) !== undefined;
    if (hasOwnWords || !Object.hasOwn(definition.messages, key)) return this.found(rule, failure);
    let templates = this.byDefinition.get(definition);
    if (!templates) this.byDefinition.set(definition, (templates = new Map<string, Template>()));
    const plain = plainVariant(rule, failure);
    const wholeKey = plain === undefined ? key : `${key} ${plain}`;
    let template = templates.get(wholeKey);
    if (!template) templates.set(wholeKey, (template = this.found(rule, failure)));
    return template;
  }

  private found(rule: BoundRule, failure: Failure): Template {
    const { definition } = rule;
    const key = `${definition.name}.${failure.code}`;
    const isWorded = (ownEntry(this.overrides, key) ?? ownEntry(this.locale.messages, key)) !== undefined;
    const source = isWorded ? undefined : definition.messageSource?.(failure);
    const speaker = source ? { ...rule, definition: { ...definition, ...source } } : rule;
    return findTemplate(speaker, failure, this, (text, tag) => this.byText(text, () => compileTemplate(text, tag)));
  }
}
