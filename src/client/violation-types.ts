import type { Violation } from '../core/violation';

/** A union with one member for each code, so that a `switch` on `code` or `propertyPath` narrows the other. */
export type ViolationAt<PropertyPath extends string, Code extends string> = Code extends string
  ? Omit<Violation, 'propertyPath' | 'code'> & { propertyPath: PropertyPath; code: Code }
  : never;

/** An enum, because it is the one kind of string that the compiler takes to differ from every literal. */
declare enum UnknownFieldPath {
  Opaque = '?',
}

/** The violation for an unknown field. Its path is opaque, because `string` would let a misspelt `case` compile. */
export type UnknownFieldViolation = ViolationAt<UnknownFieldPath, 'NO_SUCH_FIELD'>;
