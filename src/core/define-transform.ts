import { constraintOf, type Constraint, type NoOptions } from './define';
import type { Accepted, CheckSpec, ResolvedOptions, Traits } from './definition';
import type { OptionSpecs } from './option';
import type { ValueType } from './value-type';

export interface TransformSpec<Specs extends OptionSpecs, Types extends ValueType> extends Pick<
  CheckSpec<Specs, Types, never>,
  'name' | 'description' | 'options' | 'defaultOption' | 'describe' | 'verify'
> {
  /**
   * The types to transform; others stay as they are. Unless `list` is one, each element is transformed. Default: all.
   */
  readonly appliesTo?: Types | readonly Types[];
  /** Returns the new value, at once, and leaves the given one unchanged. It gets no null and no absent value. */
  readonly transform: (value: Accepted<Types>, options: ResolvedOptions<Specs>) => unknown;
}

/**
 * Defines a change made to a value before validation. Like a constraint, it gets a builder, a directive, a decorator
 * and a mapping name.
 */
export function defineTransform<const Specs extends OptionSpecs = NoOptions, Types extends ValueType = ValueType>(
  spec: TransformSpec<Specs, Types>,
): Constraint<Specs> {
  // A transform runs before any sibling is known to be valid, so none of its options can be a reference.
  const options = Object.entries(spec.options ?? {}).map(([name, option]) => [name, { ...option, fixed: true }]);
  return constraintOf({
    ...spec,
    options: Object.fromEntries(options) as OptionSpecs,
    receives: 'parsed',
    onObjects: false,
  });
}

export const defineBuiltInTransform: <const Specs extends OptionSpecs = NoOptions, Types extends ValueType = ValueType>(
  spec: TransformSpec<Specs, Types> & Pick<Traits, 'example' | 'verifyLocation'>,
) => Constraint<Specs> = defineTransform;
