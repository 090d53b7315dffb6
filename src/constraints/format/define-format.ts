import { fixedFailure, type Failure } from '../../core/check';
import { constraintOf, type Constraint, type NoOptions } from '../../core/define';
import type { CheckSpec, Example, JsonSchema, ResolvedOptions } from '../../core/definition';
import type { Notation } from '../../core/meaning';
import type { OptionSpecs } from '../../core/option';

export const ALLOW_EMPTY = {
  type: 'boolean',
  default: false,
  fixed: true,
  description: 'Lets the empty string pass.',
} as const;

type Inherited = 'name' | 'description' | 'options' | 'defaultOption' | 'describe' | 'verify';

interface FormatSpec<Specs extends OptionSpecs, Prepared> extends Pick<
  CheckSpec<Specs, 'string', Prepared>,
  Inherited
> {
  readonly example?: Example;
  readonly message: string;
  /** Further messages, which `explain` picks by name. */
  readonly variants?: Readonly<Record<string, string>>;
  /** Lets a `Date` pass: a custom scalar has then parsed the text already. */
  readonly takesDates?: boolean;
  /** Says how the field's other rules read its text. */
  readonly notation?: (options: ResolvedOptions<Specs>) => Notation;
  /** The name of the schema.org type or property that holds such values. */
  readonly schemaOrg?: string;
  /**
   * JSON Schema keywords, which must reject no text that `accepts` takes. `defineFormat` handles `allowEmpty` itself.
   */
  readonly keywords?: (options: ResolvedOptions<Specs>) => JsonSchema | undefined;
  /** Turns the options into what `accepts` and `explain` get. */
  readonly prepare?: (options: ResolvedOptions<Specs>) => Prepared;
  readonly accepts: (text: string, prepared: NoInfer<Prepared>) => boolean;
  /** Set if `accepts` only tests this pattern, which refuses the empty string. A form then needs nothing else. */
  readonly pattern?: (prepared: NoInfer<Prepared>) => RegExp;
  /** Chooses the message for a refused text. */
  readonly explain?: (text: string, prepared: NoInfer<Prepared>) => Pick<Failure, 'variant' | 'params'> | undefined;
}

/** Defines a constraint on the form of a string, with its one code and the option `allowEmpty`. */
export function defineFormat<const Specs extends OptionSpecs = NoOptions, Prepared = ResolvedOptions<Specs>>(
  spec: FormatSpec<Specs, Prepared>,
): Constraint<Specs & { allowEmpty: typeof ALLOW_EMPTY }> {
  type Options = ResolvedOptions<Specs> & { readonly allowEmpty: boolean };
  const { message, variants = {}, takesDates, schemaOrg, keywords, prepare, accepts, explain, ...described } = spec;
  const code = `INVALID_${spec.name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
  const failure = fixedFailure(code);

  return constraintOf({
    ...described,
    options: { ...spec.options, allowEmpty: ALLOW_EMPTY },
    appliesTo: takesDates ? ['string', 'date'] : 'string',
    messages: Object.fromEntries([
      [code, message],
      ...Object.entries(variants).map(([variant, text]) => [`${code}:${variant}`, text]),
    ]),
    describe(options: Options, wording: Parameters<NonNullable<typeof spec.describe>>[1]): string {
      const sentence = spec.describe?.(options, wording) ?? spec.description;
      return options.allowEmpty ? `${sentence} May be empty.` : sentence;
    },
    jsonSchema(options: Options): JsonSchema {
      const own = keywords?.(options);
      return {
        ...(own && options.allowEmpty ? { anyOf: [{ const: '' }, own] } : own),
        ...(schemaOrg && { 'x-schema-org': `https://schema.org/${schemaOrg}` }),
      };
    },
    prepare: (options: Options) => ({ allowEmpty: options.allowEmpty, own: prepare ? prepare(options) : options }),
    decidedBy: ({ allowEmpty, own }: { allowEmpty: boolean; own: Prepared }) =>
      spec.pattern && !allowEmpty ? { pattern: spec.pattern(own), refuses: false } : undefined,
    check(value: string | Date, { allowEmpty, own }: { allowEmpty: boolean; own: Prepared }): Failure | undefined {
      if (typeof value !== 'string' || (value.length === 0 ? allowEmpty : accepts(value, own))) return undefined;
      return explain ? { code, ...explain(value, own) } : failure;
    },
  });
}
