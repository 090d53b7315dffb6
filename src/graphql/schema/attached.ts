import type { Declarations, TypeDeclaration } from '../../core/mapping';
import type { MaybePromise } from '../../core/value-type';
import type { FieldCall, ValidationOptions } from '../options';

/** What a front end other than SDL leaves on an input type or on a field. */
export interface Attached {
  /** The rules of the input type, or of the field's arguments. */
  readonly declaration?: TypeDeclaration;
  /** The types that it extends. The schema need not have them. */
  readonly parents?: Declarations;
  /** Runs before a field's rules. It throws to refuse with an error, and gives false to make the field null. */
  readonly authorize?: (call: FieldCall) => MaybePromise<boolean>;
  /** The options of an earlier application, which a later one builds on. */
  readonly options?: ValidationOptions;
  /** What was appended to the description, so that applying twice describes once. */
  readonly described?: string;
}

export interface Holder {
  extensions: Readonly<Record<string, unknown>>;
}

const KEY = 'graphqlVerdict';

export function attachedTo({ extensions }: Holder): Attached {
  const read = extensions[KEY];
  return typeof read === 'function' ? (read as () => Attached)() : {};
}

/** Extensions outlive `mapSchema` and `mergeSchemas`. Those copy plain data deeply, but leave a function as it is. */
export function attach(holder: Holder, more: Attached): void {
  const attached = { ...attachedTo(holder), ...more };
  holder.extensions = Object.assign(Object.create(null) as object, holder.extensions, {
    [KEY]: (): Attached => attached,
  });
}
