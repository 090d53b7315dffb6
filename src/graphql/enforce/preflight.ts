import { collectFields } from '@graphql-tools/utils';
import {
  isAbstractType,
  isNonNullType,
  locatedError,
  OperationTypeNode,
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
import { executionOf, serverRequestOf, type Preflight } from './request';
import type { SchemaValidator, Verdict } from './schema-validator';

function isRootMutation({ operation, path }: GraphQLResolveInfo): boolean {
  return path.prev === undefined && operation.operation === OperationTypeNode.MUTATION;
}

function isDryRun({ operation }: GraphQLResolveInfo): boolean {
  return operation.directives?.some(({ name }) => name.value === 'dryRun') === true;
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

async function refusalOf(
  validator: SchemaValidator,
  first: FieldCall,
  key: string,
  fieldNodes: FieldNode[],
): Promise<GraphQLError | undefined> {
  const { parentType } = first.info;
  const [node] = fieldNodes;
  const field = node && parentType.getFields()[node.name.value];
  if (!node || !field) return undefined;
  const coordinate = `${parentType.name}.${field.name}`;
  const check = validator.checks.get(coordinate);
  const path = { prev: undefined, key, typename: parentType.name };
  try {
    if (!check)
      throw new Error(`${coordinate} cannot be checked in advance. Call applyValidation on the final schema.`);
    const info = { ...first.info, fieldName: field.name, fieldNodes, returnType: field.type, path };
    const call = key === first.info.path.key ? first : { ...first, info, args: argumentsOf(field, node, first.info) };
    if (call !== first && check.authorizeAhead && !(await check.authorizeAhead(call))) return forbidden(info);
    return 'result' in (await validator.check(check, call)) ? forbidden(info) : undefined;
  } catch (error) {
    return locatedError(error, fieldNodes, [key]);
  }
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
  const results = await Promise.all(
    rootFields(first.info).map(async ([key, nodes]) => [key, await refusalOf(validator, first, key, nodes)] as const),
  );
  const unreported = new Map<string | number, GraphQLError>(
    results.flatMap(([key, error]) => (error ? [[key, error]] : [])),
  );
  return { isRefused: unreported.size > 0, unreported };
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

/** Checks every root field before the first one runs. Throws if any is refused, and always in a dry run. */
async function preflight(validator: SchemaValidator, call: FieldCall): Promise<{ isFirst: boolean }> {
  const state = executionOf(call);
  const isFirst = !state.preflight;
  const result = await (state.preflight ??= checkAll(validator, call));
  if (result.isRefused) throw errorOfRefused(result, call);
  if (!isDryRun(call.info)) return { isFirst };
  throw clientError(
    'This was a dry run. The input is valid, and nothing was executed.',
    { code: 'DRY_RUN' },
    call.info,
  );
}

/** Checks one call of a field, and before that the whole mutation if it is atomic or a dry run. */
export function checkField(validator: SchemaValidator, coordinate: string, call: FieldCall): MaybePromise<Verdict> {
  const check = validator.checks.get(coordinate);
  if (!check) return call;
  // `@dryRun` counts even if this validator's schema lacks it: a merged schema may have it from another one.
  if (isRootMutation(call.info) && (validator.options.atomic || isDryRun(call.info))) {
    // A later field is checked again at its turn, because the fields before it may have changed the data.
    return preflight(validator, call).then(({ isFirst }) =>
      isFirst || !check.rules ? call : validator.check(check, call),
    );
  }
  return check.rules ? validator.check(check, call) : call;
}
