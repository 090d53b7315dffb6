import { collectFields } from '@graphql-tools/utils';
import {
  isAbstractType,
  isNonNullType,
  locatedError,
  versionInfo,
  type FieldNode,
  type GraphQLError,
  type GraphQLFormattedError,
  type GraphQLResolveInfo,
} from 'graphql';
import type { MaybePromise } from '../../core/value-type';
import { argumentsOf } from '../coercion/find-errors';
import type { FieldCall } from '../options';
import { clientError, forbidden, isViolationsError } from './errors';
import { takeHandler, withErrorsAsData } from './errors-as-data';
import { executionOf, isDryRun, MUTATION, serverRequestOf, type Preflight } from './request';
import type { FieldCheck, SchemaValidator, Verdict } from './schema-validator';
import { transformAhead } from './transform-arguments';

function isRootMutation({ operation, path }: GraphQLResolveInfo): boolean {
  return path.prev === undefined && operation.operation === MUTATION;
}

function rootFields({
  schema,
  fragments,
  variableValues,
  parentType,
  operation,
}: GraphQLResolveInfo): [string, FieldNode[]][] {
  const { fields, patches } = collectFields(schema, fragments, variableValues, parentType, operation.selectionSet);
  return [fields, ...patches.map((patch) => patch.fields)].flatMap((some) => [...some]);
}

/** A root field that was checked before its turn. */
interface CheckedField {
  readonly call: FieldCall;
  readonly error?: GraphQLError;
  /** What `onViolations` gave in the place of the error. */
  readonly result?: unknown;
}

async function checkAhead(
  validator: SchemaValidator,
  first: FieldCall,
  key: string,
  fieldNodes: FieldNode[],
): Promise<CheckedField | undefined> {
  const { parentType } = first.info;
  const [node] = fieldNodes;
  const field = node && parentType.getFields()[node.name.value];
  if (!node || !field) return undefined;
  const coordinate = `${parentType.name}.${field.name}`;
  const check = validator.checks.get(coordinate);
  const path = { prev: undefined, key, typename: parentType.name };
  const info = { ...first.info, fieldName: field.name, fieldNodes, returnType: field.type, path };
  let call = { ...first, info } as FieldCall;
  try {
    if (!check)
      throw new Error(`${coordinate} cannot be checked in advance. Call applyValidation on the final schema.`);
    call =
      key === first.info.path.key
        ? first
        : { ...call, args: transformAhead(check, argumentsOf(field, node, first.info), key, first) };
    const isAllowed = call === first || !check.authorizeAhead || (await check.authorizeAhead(call));
    return isAllowed && !('result' in (await validator.check(check, call)))
      ? { call }
      : { call, error: forbidden(info) };
  } catch (error) {
    return { call, error: locatedError(error, fieldNodes, [key]) };
  }
}

/** An error in a non-null root field makes GraphQL drop all data. The violations then stay errors, or they would be lost. */
async function replaceErrors(fields: readonly CheckedField[]): Promise<readonly CheckedField[]> {
  const dropsData = ({ call }: CheckedField): boolean => isNonNullType(call.info.returnType);
  const handlers = fields.map(({ error, call }) => takeHandler(error, call));
  if (fields.some((field, index) => !handlers[index] && dropsData(field))) return fields;
  const asked = await Promise.all(
    fields.map(async (field, index): Promise<CheckedField> => {
      const { call } = field;
      try {
        return { ...field, result: await handlers[index]?.(call) };
      } catch (error) {
        return { call, error: locatedError(error, call.info.fieldNodes, [call.info.path.key]) };
      }
    }),
  );
  const keepsData = asked.every((field) => field.result !== undefined || !dropsData(field));
  return keepsData ? asked : asked.map(({ call, error }) => ({ call, error }));
}

/** With graphql 17's `experimentalFragmentArguments`. GraphQL tells a resolver nothing of such variables. */
function hasFragmentVariables({ fragments, schema, parentType }: GraphQLResolveInfo): boolean {
  if (versionInfo.major < 17) return false;
  return Object.values(fragments).some(({ variableDefinitions = [], typeCondition }) => {
    const type = schema.getType(typeCondition.name.value);
    const isOnRoot = type === parentType || (isAbstractType(type) && schema.isSubType(type, parentType));
    return isOnRoot && variableDefinitions.length > 0;
  });
}

async function checkAll(validator: SchemaValidator, first: FieldCall): Promise<Preflight> {
  if (hasFragmentVariables(first.info)) {
    const message = 'This mutation is checked as a whole, so a fragment on its root type cannot take arguments.';
    throw clientError(message, { code: 'NOT_EXECUTED' }, {});
  }
  const checked = await Promise.all(
    rootFields(first.info).map(([key, nodes]) => checkAhead(validator, first, key, nodes)),
  );
  const fields = checked.filter((field) => field !== undefined);
  const isRefused = fields.some(({ error }) => error);
  const unreported = new Map<string | number, GraphQLError>();
  const results = new Map<string | number, unknown>();
  for (const { call, error, result } of isRefused ? await replaceErrors(fields) : []) {
    if (result !== undefined) results.set(call.info.path.key, result);
    else if (error) unreported.set(call.info.path.key, error);
  }
  return { isRefused, unreported, results };
}

/** Servers remove `http` from an error's extensions, but do not look inside them. */
function asSent(error: GraphQLError): GraphQLFormattedError {
  const { http: _, ...extensions } = error.extensions;
  return { ...error.toJSON(), extensions };
}

function errorOfRefused({ unreported }: Preflight, { context, info }: FieldCall): GraphQLError {
  const own = unreported.get(info.path.key);
  unreported.delete(info.path.key);
  const skipped = (): GraphQLError =>
    clientError('Nothing was executed, because another field was refused.', { code: 'NOT_EXECUTED' }, info);
  if (!isNonNullType(info.returnType)) return own ?? skipped();
  // GraphQL runs no field after a non-null one has failed, so this is the last error that the client gets.
  const [error = skipped(), ...others] = [...(own ? [own] : []), ...unreported.values()];
  const carried = others.filter(isViolationsError);
  // Only our own errors may carry others: the extensions of a user's error may be shared between requests.
  if (carried.length > 0 && isViolationsError(error)) error.extensions.otherErrors = carried.map(asSent);
  const request = serverRequestOf(context);
  if (request) request.cutShort = { by: error, unreported: others };
  return error;
}

/** For a server's plugin: gives the refusals in `otherErrors`, and those that it leaves out, entries of their own. */
export function withUnreportedErrors(context: unknown, errors: readonly GraphQLError[]): GraphQLError[] {
  const cutShort = serverRequestOf(context)?.cutShort;
  return errors.flatMap((error) => {
    if (error !== cutShort?.by) return [error];
    delete error.extensions.otherErrors;
    return [error, ...cutShort.unreported];
  });
}

function checkNow(validator: SchemaValidator, check: FieldCheck, call: FieldCall): MaybePromise<Verdict> {
  if (!check.rules) return call;
  if (!check.validator.options.onViolations) return validator.check(check, call);
  return withErrorsAsData(
    call,
    () => validator.check(check, call),
    (result) => ({ result }),
  );
}

/** Checks every root field before the first one runs. No field runs if any is refused, or in a dry run. */
async function preflight(validator: SchemaValidator, check: FieldCheck, call: FieldCall): Promise<Verdict> {
  const state = executionOf(call);
  const isFirst = !state.preflight;
  const outcome = await (state.preflight ??= checkAll(validator, call));
  const { key } = call.info.path;
  if (outcome.results.has(key)) return { result: outcome.results.get(key) };
  if (outcome.isRefused) throw errorOfRefused(outcome, call);
  if (isDryRun(call.info)) {
    const message = 'This was a dry run. The input is valid, and nothing was executed.';
    throw clientError(message, { code: 'DRY_RUN' }, call.info);
  }
  // A later field is checked again at its turn, because the fields before it may have changed the data.
  return isFirst ? call : checkNow(validator, check, call);
}

/** Checks one call of a field, and before that the whole mutation if it is atomic or a dry run. */
export function checkField(
  validator: SchemaValidator,
  check: FieldCheck | undefined,
  call: FieldCall,
): MaybePromise<Verdict> {
  if (!check) return call;
  // `@dryRun` counts even if this validator's schema lacks it: a merged schema may have it from another one.
  const isWhole = isRootMutation(call.info) && (validator.options.atomic === true || isDryRun(call.info));
  return isWhole ? preflight(validator, check, call) : checkNow(validator, check, call);
}
