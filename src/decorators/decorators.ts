import type { Constraint, OptionArguments } from '../core/define';
import type { GroupProvider as Provider, Selection, Sequence, SequenceStep } from '../core/groups';
import type { OptionSpecs } from '../core/option';
import type { SourceLocation } from '../core/problem';
import type { StoredOptions } from '../core/stored';
import { recordDecorator, type Declared } from './applied';
import { callSite } from './call-site';
import type { Class } from './classes';

/** Stands on a class, a property, a getter, a method or a parameter. */
export type Decorator = (target: object, member?: string | symbol, detail?: PropertyDescriptor | number) => void;

function decorator(declared: Declared, source: SourceLocation): Decorator {
  return (target, member, detail) => {
    const isOnClass = typeof target === 'function';
    const index = typeof detail === 'number' ? detail : undefined;
    recordDecorator({
      ...declared,
      target: (isOnClass ? target : target.constructor) as Class,
      member: member?.toString() ?? (index === undefined ? undefined : 'constructor'),
      index,
      isHiddenFromGraphQL: typeof member === 'symbol' || (isOnClass && (member ?? index) !== undefined),
      source,
    });
  };
}

/** Makes the decorator for a constraint from `defineConstraint`. */
export function createDecorator<Specs extends OptionSpecs>(
  constraint: Constraint<Specs>,
): (...options: OptionArguments<Specs>) => Decorator {
  return (...options) => {
    const source = callSite();
    return decorator({ kind: 'rule', rule: { ...constraint(...options), source } }, source);
  };
}

/** Chooses what is validated for a resolver method, or for one of its arguments. */
export function Validate(selection: Selection): Decorator {
  return decorator({ kind: 'selection', selection }, callSite());
}

/** Replaces an input class's Default group with groups that run in order, until a step fails. */
export function GroupSequence(steps: readonly SequenceStep[] | Sequence): ClassDecorator {
  return decorator({ kind: 'sequence', steps }, callSite());
}

/** Replaces an input class's Default group with what the decorated method returns. */
export function GroupProvider(): MethodDecorator;
/** Replaces an input class's Default group with what a function, or a name in `providers`, chooses for each object. */
export function GroupProvider(provider: string | Provider): ClassDecorator;
export function GroupProvider(provider?: string | Provider): Decorator {
  return decorator({ kind: 'provider', provider }, callSite());
}

/** Gives an input class's fields the rules and transforms of another class's fields of the same name. */
export function RulesOf(getClass: () => Class, { partial = false }: { partial?: boolean } = {}): ClassDecorator {
  return decorator({ kind: 'rulesOf', getClass, partial }, callSite());
}

/** Makes an input class, or a resolver method's arguments, an update of a stored record that the rules can see. */
export function Stored(stored: StoredOptions): Decorator {
  return decorator({ kind: 'stored', stored }, callSite());
}
