import { collectFields } from '@graphql-tools/utils';
import {
  isNonNullType,
  locatedError,
  OperationTypeNode,
  type FieldNode,
  type GraphQLError,
  type GraphQLFormattedError,
  type GraphQLResolveInfo,
} from 'graphql';
import type { Application } from './application';
import { argumentsOf } from '../coercion/find-errors';
import { forbidden, isViolationsError, refusal } from './errors';
import type { FieldCall } from '../options';

interface Preflight {
  readonly isRefused: boolean;
  /** The errors that no field has thrown yet, by response key. */
  readonly untold: Map<string | number, GraphQLError>;
}

const preflights = new WeakMap<object, Promise<Preflight>>();

/** The refusals of later fields, which an error has to carry because it ends the mutation. */
export const carriedErrors = new WeakMap<Error, readonly GraphQLError[]>();

export function isRootMutation({ operation, path }: GraphQLResolveInfo): boolean {
  return path.prev === undefined && operation.operation === OperationTypeNode.MUTATION;
}

export function isDryRun({ operation }: GraphQLResolveInfo): boolean {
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
  application: Application,
  first: FieldCall,
  key: string,
  fieldNodes: FieldNode[],
): Promise<GraphQLError | undefined> {
  const { parentType } = first.info;
  const [node] = fieldNodes;
  const field = node && parentType.getFields()[node.name.value];
  if (!node || !field) return undefined;
  const coordinate = `${parentType.name}.${field.name}`;
  const guard = application.guards.get(coordinate);
  const path = { prev: undefined, key, typename: parentType.name };
  try {
    if (!guard)
      throw new Error(`${coordinate} cannot be checked in advance. Call applyValidation on the final schema.`);
    const info = { ...first.info, fieldName: field.name, fieldNodes, returnType: field.type, path };
    const call = key === first.info.path.key ? first : { ...first, info, args: argumentsOf(field, node, first.info) };
    return (await application.admit(guard, call)) ? undefined : forbidden(info);
  } catch (error) {
    return locatedError(error, fieldNodes, [key]);
  }
}

async function checkAll(application: Application, first: FieldCall): Promise<Preflight> {
  const results = await Promise.all(
    rootFields(first.info).map(async ([key, nodes]) => [key, await refusalOf(application, first, key, nodes)] as const),
  );
  const untold = new Map<string | number, GraphQLError>(
    results.flatMap(([key, error]) => (error ? [[key, error]] : [])),
  );
  return { isRefused: untold.size > 0, untold };
}

/** Servers remove `http` from an error's extensions, but do not look inside them. */
function asSent(error: GraphQLError): GraphQLFormattedError {
  const { http: _, ...extensions } = error.extensions;
  return { ...error.toJSON(), extensions };
}

function errorOfRefused({ untold }: Preflight, info: GraphQLResolveInfo): GraphQLError {
  const own = untold.get(info.path.key);
  untold.delete(info.path.key);
  const skipped = (): GraphQLError =>
    refusal('Nothing was executed, because another field was refused.', { code: 'NOT_EXECUTED' }, info);
  if (!isNonNullType(info.returnType)) return own ?? skipped();
  // GraphQL runs no field after a non-null one has failed, so this is the last error that the client gets.
  const [error = skipped(), ...others] = [...(own ? [own] : []), ...untold.values()];
  const carried = others.filter(isViolationsError);
  // Only our own errors may carry others: the extensions of a user's error may be shared between requests.
  if (carried.length > 0 && isViolationsError(error)) error.extensions.otherErrors = carried.map(asSent);
  carriedErrors.set(error, others);
  return error;
}

/**
 * Authorises and validates every root field before the first one runs. Throws if any is refused, and always in a dry
 * run. Gives true for the first field, which nothing has run before, so that its verdict still holds.
 */
export async function preflight(application: Application, call: FieldCall): Promise<boolean> {
  const { info } = call;
  const earlier = preflights.get(info.variableValues);
  const checking = earlier ?? checkAll(application, call);
  preflights.set(info.variableValues, checking);
  const result = await checking;
  if (result.isRefused) throw errorOfRefused(result, info);
  if (isDryRun(info))
    throw refusal('This was a dry run. The input is valid, and nothing was executed.', { code: 'DRY_RUN' }, info);
  return earlier === undefined;
}
