// Reads the content of lists and objects, for equality and for Map keys.
import { isDate, isObject, isPlainObject, isPromiseLike } from '../core/value-type';
import { Interpreted } from './interpreted';
import { jsonOf, unwrap } from './read';

export class HiddenContentError extends TypeError {
  constructor(object: object) {
    const name = (object.constructor as { name?: string } | undefined)?.name ?? 'object';
    super(
      isPromiseLike(object)
        ? 'A rule cannot compare a promise. Await it first, or use a callback.'
        : `A rule cannot compare this ${name}. Give it a toJSON, or say how to read it in the option \`scalars\`.`,
    );
  }
}

export interface Content {
  /** The container's elements or own fields. A field that is undefined counts as absent. */
  readonly entries: readonly (readonly [string | number, unknown])[];
  /** The result of the container's `toJSON`, which may expose private fields. */
  readonly json: unknown;
}

/** Whether a value is a list or an object with parts, rather than a date or interpreted text. */
export function isContainer(value: unknown): value is object {
  return isObject(value) && !isDate(value) && !(value instanceof Interpreted);
}

/** Throws for an object that shows nothing of its content, such as a `Map`, a `File` or a promise. */
export function contentOf(container: object): Content {
  if (Array.isArray(container)) return { entries: [...container.entries()], json: undefined };
  const entries = Object.entries(container).filter(([, value]) => value !== undefined);
  const json = jsonOf(container);
  const isOrdinary = Object.prototype.toString.call(container) === '[object Object]' || ArrayBuffer.isView(container);
  const isShown = json !== undefined || isPlainObject(container) || (isOrdinary && entries.length > 0);
  if (!isShown || isPromiseLike(container)) throw new HiddenContentError(container);
  return { entries, json: json === container ? undefined : json };
}

/**
 * `unwrap` for an operation on text or numbers. Throws for an unreadable class instance, since that is the server's
 * fault and must not become a violation.
 */
export function unwrapOperand(value: unknown): unknown {
  if (!isObject(value)) return value;
  const inner = unwrap(value);
  if (isContainer(inner) && !Array.isArray(inner) && !isPlainObject(inner)) throw new HiddenContentError(inner);
  return inner;
}
