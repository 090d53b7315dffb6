import type { Violation } from '../core/violation';

/** One member for each code, so that a `switch` on either key narrows the other. */
export type ViolationAt<PropertyPath extends string, Code extends string> = Code extends string
  ? Omit<Violation, 'propertyPath' | 'code'> & { propertyPath: PropertyPath; code: Code }
  : never;

/** An enum, because it is the one kind of string that the compiler takes to differ from every literal. */
declare enum UnknownFieldPath {
  Opaque = '?',
}

/** Its path is that of no known field. As a `string` it would let a misspelt `case` compile. */
export type UnknownFieldViolation = ViolationAt<UnknownFieldPath, 'NO_SUCH_FIELD'>;
