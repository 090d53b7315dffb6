import type { Callback } from '../../core/check';
import { readProperty } from '../../core/value-type';
import type { ReadContext, RuleDraft } from '../read-context';

/** Calls an instance method or, as Symfony also does, a static method of the object's class. */
function callMethod(object: unknown, name: string, ...args: unknown[]): unknown {
  const instance = Object(object) as object;
  const ownClass = (Object.getPrototypeOf(instance) as object | null)?.constructor;
  for (const owner of [instance, ownClass ?? {}]) {
    const method = readProperty(owner, name);
    if (typeof method === 'function') return method.apply(owner, args) as unknown;
  }
  throw new TypeError(
    `The object has no method "${name}". For plain data, write Class::${name} and put that name in \`callbacks\`.`,
  );
}

/**
 * Removes `callback` and returns it, if it is a bare method name. `[App\Rules, check]` and `App\Rules::check` stay in
 * the option, as the name `Rules::check` in `callbacks`.
 */
function takeMethod(draft: RuleDraft, { classNames, report }: ReadContext): string | undefined {
  const given = draft.options.get('callback');
  const isPair = Array.isArray(given) && given.length === 2 && given.every((part) => typeof part === 'string');
  const name = isPair ? given.join('::') : given;
  if (typeof name !== 'string' || name === '') return undefined;
  if (!name.includes('::')) return draft.take('callback') as string;
  const separator = name.indexOf('::');
  const [className, method] = [name.slice(0, separator), name.slice(separator + 2)];
  draft.options.set('callback', classNames.callback(className, method, draft.source, report));
  return undefined;
}

/** On a property, the callback is a method of the property's value. On a class, it is a method of the object. */
export function translateCallback(draft: RuleDraft, context: ReadContext): void {
  const method = takeMethod(draft, context);
  if (method === undefined) return;
  const onValue: Callback = (value, tools) =>
    value === null || value === undefined ? undefined : callMethod(value, method, tools);
  if (context.onObject) draft.options.set('method', method);
  else draft.options.set('callback', onValue);
}

export function translateChoiceCallback(draft: RuleDraft, context: ReadContext): void {
  const method = takeMethod(draft, context);
  if (method === undefined) return;
  const onOwner: Callback = (_value, { parent }) => callMethod(parent, method);
  draft.options.set('callback', onOwner);
}
