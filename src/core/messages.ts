import { createCache } from './cache';
import type { Failure } from './check';
import type { BoundRule, Definition } from './definition';
import type { Locale, ValidatorOptions } from './settings';
import { compileTemplate, type Template } from './template';
import { ownEntry } from './value-type';

/** The messages of what the engine reports itself, under the constraint name `type`. */
export const ENGINE_MESSAGES = {
  INVALID_TYPE: 'Use a value of type {type}.',
  MISSING_FIELD: 'This field is required.',
  NO_SUCH_FIELD: 'Remove this field.',
  NO_SUCH_CHOICE: 'Choose one of the allowed values.',
  TOO_DEEP: 'Use at most {maxDepth, plural, one {# level} other {# levels}} of nesting.',
  /** For a code that has no message. */
  INVALID: 'Check this value.',
  /** Follows the first violation in an error's own message. */
  MORE: '(and {count} more)',
} as const;

/** Finds and compiles the messages of one language. */
export class Messages {
  private readonly byText = createCache<Template>();
  private readonly byDefinition = new WeakMap<Definition, Map<string, Template>>();

  constructor(
    private readonly locale: Locale,
    private readonly overrides: ValidatorOptions['messages'],
  ) {}

  /** The rule's own message wins, then the server's, then the language's, then the constraint's. */
  templateOf(rule: BoundRule, { code, variant, message: finished }: Failure): Template {
    const { message, definition, code: ownCode = code } = rule;
    const own = typeof message === 'object' ? (ownEntry(message, code) ?? ownEntry(message, ownCode)) : message;
    if (own !== undefined) return this.compiled(this.translated(own) ?? own);
    const forOwnCode = ownCode === code ? undefined : (this.override(definition, ownCode) ?? this.translated(ownCode));
    if (forOwnCode !== undefined) return this.compiled(forOwnCode);
    if (finished !== undefined) {
      const override = this.override(definition, code);
      return override === undefined ? (): string => this.translated(finished) ?? finished : this.compiled(override);
    }
    return (
      this.standard(definition, code, variant) ??
      this.compiled(this.translated('type.INVALID') ?? ENGINE_MESSAGES.INVALID)
    );
  }

  private standard(definition: Definition, code: string, variant: string | undefined): Template | undefined {
    const key = variant === undefined ? code : `${code}:${variant}`;
    let templates = this.byDefinition.get(definition);
    if (!templates) this.byDefinition.set(definition, (templates = new Map<string, Template>()));
    const known = templates.get(key);
    if (known) return known;
    const text =
      this.override(definition, code) ??
      this.translated(`${definition.name}.${key}`) ??
      this.translated(code) ??
      ownEntry(definition.messages, key) ??
      ownEntry(definition.messages, code);
    const template = text === undefined ? undefined : this.compiled(text);
    // A check may make up any variant, so only those that the constraint defines are kept.
    if (template && Object.hasOwn(definition.messages, key)) templates.set(key, template);
    return template;
  }

  private override({ name }: Definition, code: string): string | undefined {
    return [`${name}.${code}`, code]
      .map((key) => ownEntry(this.overrides, key))
      .map((text) => (typeof text === 'object' ? ownEntry(text, this.locale.tag) : text))
      .find((text) => text !== undefined);
  }

  private translated(key: string): string | undefined {
    return ownEntry(this.locale.messages, key);
  }

  private compiled(text: string): Template {
    return this.byText(text, () => compileTemplate(text, this.locale.tag));
  }
}
