// A small request can call a nested field a hundred thousand times, through lists and fragments. An error for each
// refusal would then take far more memory than the answer's data.
import { isNonNullType } from 'graphql';
import type { Call } from './call';
import { clientError } from './errors';
import type { Refusal } from './verdict';

const MOST_ERRORS = 1000;

/**
 * Refuses a nested field without an error of its own once the request has too many. Returns undefined until then. Root
 * fields always get their own error: the request names each one, and null might read as a success.
 */
export function refusalBeyondBudget({ info, execution, check }: Call): Refusal | undefined {
  const limit = Math.max(MOST_ERRORS, check.validator.engine.limits.maxViolationsPerRequest);
  if (info.path.prev === undefined || ++execution.nestedRefusalCount <= limit) return undefined;
  const error = execution.errorForTheRest;
  if (error) return isNonNullType(info.returnType) ? { error } : { error, result: null };
  const message = `More than ${limit} fields were refused. The others are null, and have no error of their own.`;
  // GraphQL does not wrap an error that has a path, so all the fields share this one.
  execution.errorForTheRest = Object.assign(clientError(message, { code: 'TOO_MANY_ERRORS' }, {}), { path: [] });
  return { error: execution.errorForTheRest };
}
