// An atomic mutation or a dry run takes every root field through the stages before any resolver runs.
import { isNonNullType, locatedError, type GraphQLError, type GraphQLResolveInfo } from 'graphql';
import { isWrittenAlike } from '../../core/same-rule';
import type { MaybePromise } from '../../core/value-type';
import { argumentsOf } from '../coercion/find-errors';
import { checkAccessAhead } from './access';
import { Call, hasDryRunDirective } from './call';
import { asksOnViolations, decide, refuses } from './decision';
import { clientError, forbidden } from './errors';
import { existingExecutionOf, type Execution } from './execution';
import { isRunByJit } from './graphql-jit';
import { isReportOnly } from './observer';
import { hasFragmentVariables, rootFieldsOf } from './root-fields';
import { then } from '../../core/then';
import { lastErrorOf } from './unreported-errors';
import type { Decision, Refusal, Verdict } from './verdict';

/** The stages before the decision. */
interface Stages {
  readonly transformArguments: (call: Call) => void;
  readonly checkAccessAndRules: (call: Call) => MaybePromise<Verdict>;
}

interface CheckedField {
  readonly call: Call;
  readonly verdict: Verdict;
}

type ResponseKey = string | number;

interface WholeMutation {
  readonly fields: ReadonlyMap<ResponseKey, CheckedField>;
  readonly isRefused: boolean;
  /** The refusals that their fields have not answered with yet. */
  readonly refusals: Map<ResponseKey, Refusal>;
}

const checks = new WeakMap<Execution, { readonly done: Promise<WholeMutation>; mutation?: WholeMutation }>();

/**
 * The arguments that the check of the whole mutation has already transformed, unless a middleware has changed them
 * since.
 */
export function argumentsAhead(call: Call): unknown {
  const execution = call.isCheckedAsWhole && existingExecutionOf(call.info);
  const ahead = execution ? checks.get(execution)?.mutation?.fields.get(call.info.path.key)?.call : undefined;
  return ahead && !ahead.transformFailure && isWrittenAlike(ahead.sentArgs, call.sentArgs) ? ahead.args : undefined;
}

async function checkAhead(info: GraphQLResolveInfo, first: Call, stages: Stages): Promise<CheckedField> {
  const { schemaValidator, source, context } = first;
  const coordinate = `${info.parentType.name}.${info.fieldName}`;
  const check = schemaValidator.checks.get(coordinate);
  const callWith = (args: unknown): Call =>
    new Call(undefined, schemaValidator, check ?? schemaValidator.noCheck, source, args, context, info);
  let call: Call;
  try {
    if (!check)
      throw new Error(`${coordinate} cannot be checked in advance. Call applyValidation on the final schema.`);
    call = callWith(argumentsOf(info));
  } catch (error) {
    return { call: callWith(undefined), verdict: { kind: 'failed', error } };
  }
  stages.transformArguments(call);
  return { call, verdict: (await checkAccessAhead(call)) ?? (await stages.checkAccessAndRules(call)) };
}

/** An error in a non-null root field makes GraphQL drop all data. Refusals then stay errors, or they would be lost. */
async function refusalsOf(fields: readonly CheckedField[]): Promise<Map<ResponseKey, Refusal>> {
  const nonNull = fields.filter(({ call }) => isNonNullType(call.info.returnType));
  const allowsData = nonNull.every(({ call, verdict }) => asksOnViolations(call, verdict));
  const decisions = await Promise.all(
    fields.map(async ({ call, verdict }) => decide(call, verdict, allowsData && verdict.kind === 'invalid')),
  );
  const keepsData = fields.every(
    ({ call }, index) => decisions[index]?.result !== undefined || !isNonNullType(call.info.returnType),
  );
  return new Map(
    fields.flatMap(({ call: { info } }, index) => {
      const refusal = decisions[index];
      if (!refusal) return [];
      const error = locatedError(refusal.error, info.fieldNodes, [info.path.key]);
      return [[info.path.key, { error, result: keepsData ? refusal.result : undefined }]];
    }),
  );
}

async function checkAll(first: Call, stages: Stages): Promise<WholeMutation> {
  if (first.isDryRun && !hasDryRunDirective(first.info.operation)) {
    const message =
      'The server has picked another operation than the dry run. Send the dry run in a document of its own.';
    throw clientError(message, { code: 'NOT_EXECUTED' }, {});
  }
  if (hasFragmentVariables(first.info)) {
    const message = 'This mutation is checked as a whole, so a fragment on its root type cannot take arguments.';
    throw clientError(message, { code: 'NOT_EXECUTED' }, {});
  }
  const checked = await Promise.all(
    rootFieldsOf(first.info).map(async (info) =>
      info.path.key === first.info.path.key
        ? { call: first, verdict: await stages.checkAccessAndRules(first) }
        : checkAhead(info, first, stages),
    ),
  );
  const fields = new Map(checked.map((field) => [field.call.info.path.key, field]));
  const isRefused = checked.some(({ call, verdict }) => refuses(call, verdict));
  return { fields, isRefused, refusals: isRefused || first.isDryRun ? await refusalsOf(checked) : new Map() };
}

function refusalOfField({ refusals }: WholeMutation, { context, info }: Call): Refusal {
  const own = refusals.get(info.path.key);
  refusals.delete(info.path.key);
  const notExecuted = (): GraphQLError =>
    clientError('Nothing was executed, because another field was refused.', { code: 'NOT_EXECUTED' }, info);
  // graphql-jit goes on to the next field even if a non-null one has failed.
  const endsMutation = own?.result === undefined && isNonNullType(info.returnType) && !isRunByJit(info);
  if (!endsMutation) return own ?? { error: notExecuted() };
  const errors = [...(own ? [own] : []), ...refusals.values()].map(({ error }) => error as GraphQLError);
  return { error: errors.length > 0 ? lastErrorOf(errors, context) : notExecuted() };
}

const enforcement = new WeakMap<Execution, boolean>();

/**
 * Whether any root field is enforced. If all are under `reportOnly`, `atomic` must not change the mutation's outcome.
 */
function hasEnforcedField({ schemaValidator: { checks: fieldChecks }, execution, context, info }: Call): boolean {
  const isEnforced = ({ parentType, fieldName }: GraphQLResolveInfo): boolean => {
    const check = fieldChecks.get(`${parentType.name}.${fieldName}`);
    return !check || !isReportOnly(check.validator.options, check.coordinate, context);
  };
  if (!enforcement.has(execution)) enforcement.set(execution, rootFieldsOf(info).some(isEnforced));
  return enforcement.get(execution) === true;
}

/** Decides for one root field. No field runs if any is refused, or in a dry run. */
export async function decideWithWholeMutation(call: Call, stages: Stages): Promise<Decision> {
  if (call.isReportOnly && !hasEnforcedField(call)) return decide(call, await stages.checkAccessAndRules(call));
  const earlier = checks.get(call.execution);
  const check = earlier ?? { done: checkAll(call, stages) };
  checks.set(call.execution, check);
  const mutation = (check.mutation = await check.done);
  if (mutation.isRefused) return refusalOfField(mutation, call);
  if (call.isDryRun) {
    const message = 'This was a dry run. The input is valid, and nothing was executed.';
    return { error: clientError(message, { code: 'DRY_RUN' }, call.info) };
  }
  // A later field is checked again at its turn, because the fields before it may have changed the data.
  const checked = earlier ? undefined : mutation.fields.get(call.info.path.key);
  return decide(call, checked?.verdict ?? (await stages.checkAccessAndRules(call)));
}

/**
 * Calls a framework's function in a dry run. The framework may turn an error into data, or answer a refused caller with
 * data, and a client could take either for a success.
 */
export function enterDryRun(call: Call, enter: () => unknown): unknown {
  const { resume } = call;
  let refusal: Decision;
  call.resume = (): MaybePromise<Decision> => then(resume?.(), (decision) => (refusal = decision));
  return then(enter(), (result) => {
    if (result instanceof Error && result === refusal?.error) return result;
    if (refusal) throw refusal.error;
    // Another field's error already tells the client that the mutation was refused.
    if (checks.get(call.execution)?.mutation?.isRefused && !isNonNullType(call.info.returnType)) return null;
    throw forbidden(call.info);
  });
}
