import type { MaybePromise } from '../../core/value-type';
import type { Call } from './call';
import { forbidden } from './errors';
import { attempt, then } from '../../core/then';
import { UNCHECKED, type Verdict } from './verdict';

type AccessCheck = Call['check']['authorize'];

/** Runs an access check. Any falsy result refuses, or `context.user?.isAdmin` would let anonymous callers in. */
function ask(check: AccessCheck, call: Call, isSilent = false): MaybePromise<Verdict | undefined> {
  if (!check) return undefined;
  return attempt(
    () => check(call.toFieldCall()),
    (isAllowed): Verdict | undefined =>
      isAllowed ? undefined : { kind: 'denied', error: forbidden(call.info), isSilent },
    (error) => ({ kind: 'denied', error }),
  );
}

/** The access stage: the option `authorize`, then the field's own check. Gives undefined if the caller may go on. */
export function checkAccess(call: Call): MaybePromise<Verdict | undefined> {
  const { validator, authorize, rules } = call.check;
  if (!rules && !call.isCheckedAsWhole) return undefined;
  if (!validator.options.authorize && !authorize) return undefined;
  const denial = then(ask(validator.options.authorize, call), (first) => first ?? ask(authorize, call, true));
  if (rules?.mayRefuse !== false || call.isCheckedAsWhole) return denial;
  // Warnings and reports must not cause a refusal. On a field with only those, a denied caller just skips the rules.
  return then(denial, (found) => found && UNCHECKED);
}

/** Runs a framework's access checks for a root mutation field before GraphQL has reached that field. */
export function checkAccessAhead(call: Call): MaybePromise<Verdict | undefined> {
  return ask(call.check.authorizeAhead, call);
}
