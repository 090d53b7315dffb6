import { constraintOf, type CheckSpec, type Constraint, type Traits } from '../core/definition';
import type { OptionSpecs, ResolvedOptions } from '../core/option';
import type { BoundRule } from '../core/rule';
import type { ValueType } from '../core/value-type';
import type { Node } from './plan/node';
import type { Site } from './plan/site';

type CompositeSpec<Specs extends OptionSpecs> = Omit<
  CheckSpec<Specs, ValueType, never>,
  'check' | 'prepare' | 'messages'
> &
  Omit<Traits, 'compose'> & {
    readonly messages?: Readonly<Record<string, string>>;
    readonly compose: (rule: BoundRule & { readonly options: ResolvedOptions<Specs> }, site: Site) => Node | undefined;
  };

/** Defines a constraint that arranges other rules. It gets null too, and decides what to do with it. */
export function defineComposite<const Specs extends OptionSpecs>(spec: CompositeSpec<Specs>): Constraint<Specs> {
  return constraintOf(spec);
}
