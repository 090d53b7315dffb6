export { toFieldErrors, type FieldErrors } from '../client/field-errors';
export { isPassedDryRun, readViolations, readWarnings } from '../client/read-errors';
export type { UnknownFieldViolation, ViolationAt } from '../client/violation-types';
export type { Violation } from '../core/violation';
