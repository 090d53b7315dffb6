import { constraintOf, type Constraint } from '../core/define';
import type { BoundRule, CheckSpec, ResolvedOptions, Traits } from '../core/definition';
import type { OptionSpecs } from '../core/option';
import type { ValueType } from '../core/value-type';
import type { PlanComposite } from './plan/rules';

type CompositeSpec<Specs extends OptionSpecs> = Omit<
  CheckSpec<Specs, ValueType, never>,
  'check' | 'prepare' | 'messages'
> &
  Omit<Traits, 'plan'> & {
    readonly messages?: Readonly<Record<string, string>>;
    readonly plan: PlanComposite<BoundRule & { readonly options: ResolvedOptions<Specs> }>;
  };

/** Defines a constraint that arranges other rules. It has a plan instead of a check. */
export function defineComposite<const Specs extends OptionSpecs>(spec: CompositeSpec<Specs>): Constraint<Specs> {
  return constraintOf({ receives: 'parsed', ...spec });
}
