import { attach, attachedTo, type Resolver, type ResolverKey, type Wrapper } from '../schema/attached';
import type { Field } from '../schema/inputs';

/**
 * The validation wrapper that is the field's current function. Undefined if another tool has wrapped or replaced it.
 */
export function outermostWrapper(field: Field, key: ResolverKey): Wrapper | undefined {
  return attachedTo(field).wrappers?.find(({ resolver }) => resolver === field[key]);
}

/** The field's function without our outermost wrapper. */
export function ownFunctionOf(field: Field, key: ResolverKey): Resolver | undefined {
  const wrapper = outermostWrapper(field, key);
  return wrapper ? wrapper.original : field[key];
}

/** Wraps a field's function. An outermost wrapper of ours is replaced, so that applying twice adds no layer. */
export function wrapField(
  field: Field,
  key: ResolverKey,
  wrap: (original: Resolver | undefined) => Resolver,
  guard?: Wrapper['guard'],
): Wrapper {
  const replaced = outermostWrapper(field, key);
  const original = ownFunctionOf(field, key);
  const wrapper = { key, resolver: wrap(original), original, guard };
  const others = attachedTo(field).wrappers?.filter((one) => one !== replaced) ?? [];
  attach(field, { wrappers: [...others, wrapper] });
  field[key] = wrapper.resolver;
  return wrapper;
}
