import type { Callback } from '../../core/check';
import { readProperty } from '../../core/value-type';
import { lastSegment } from '../class-names';
import type { RuleDraft } from '../read-context';

/** Symfony calls static methods too. */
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

/** Gives the name of a method. `[App\Rules, check]` and `App\Rules::check` become `Rules::check` in `callbacks`. */
function takeMethod(draft: RuleDraft): string | undefined {
  const given = draft.options.get('callback');
  const isPair = Array.isArray(given) && given.length === 2 && given.every((part) => typeof part === 'string');
  const name = isPair ? given.join('::') : given;
  if (typeof name !== 'string' || name === '') return undefined;
  if (!name.includes('::')) return draft.take('callback') as string;
  draft.options.set('callback', lastSegment(name));
  return undefined;
}

/** The method is one of the value, which on a whole object is that object. */
export function translateCallback(draft: RuleDraft, onObject: boolean): void {
  const method = takeMethod(draft);
  if (method === undefined) return;
  const onValue: Callback = (value, tools) =>
    value === null || value === undefined ? undefined : callMethod(value, method, tools);
  if (onObject) draft.options.set('method', method);
  else draft.options.set('callback', onValue);
}

export function translateChoiceCallback(draft: RuleDraft): void {
  const method = takeMethod(draft);
  if (method === undefined) return;
  const onOwner: Callback = (_value, { parent }) => callMethod(parent, method);
  draft.options.set('callback', onOwner);
}
