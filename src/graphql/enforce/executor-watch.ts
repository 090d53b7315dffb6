// Detects, from real responses, an executor that answers fields without calling their resolvers. Start-up cannot.
import {
  getOperationAST,
  Kind,
  OperationTypeNode,
  type DocumentNode,
  type FieldNode,
  type SelectionSetNode,
} from 'graphql';
import { isRecord } from '../../core/value-type';
import { listCoordinates } from './checked-fields';
import { hasNoResolvers } from './out-of-reach';
import type { SchemaValidator } from './schema-validator';
import type { ServerRequest } from './server-request';

interface AnsweredRequest {
  readonly document: DocumentNode;
  readonly operationName?: string | null;
  readonly result: { readonly data?: unknown; readonly errors?: readonly unknown[] };
}

/** For each validator, the operation types that are still watched to see whether the executor calls resolvers. */
const unproved = new WeakMap<SchemaValidator, readonly OperationTypeNode[]>();

/**
 * Starts watching mutations. A cache may rightly answer a query, so queries count only in a schema without resolvers.
 */
export function watchExecutor(validator: SchemaValidator): void {
  const { schema, checks } = validator;
  const { QUERY, MUTATION } = OperationTypeNode;
  const kinds = (hasNoResolvers(schema) ? [QUERY, MUTATION] : [MUTATION]).filter((kind) => {
    const type = schema.getRootType(kind);
    return type && Object.keys(type.getFields()).some((name) => checks.has(`${type.name}.${name}`));
  });
  if (kinds.length > 0) unproved.set(validator, kinds);
}

export function stopWatching(validator: SchemaValidator): void {
  unproved.delete(validator);
}

export function isWatched(validator: SchemaValidator): boolean {
  return unproved.has(validator);
}

function fieldsIn({ selections }: SelectionSetNode, fragments: Map<string, SelectionSetNode>): FieldNode[] {
  return selections.flatMap((node) => {
    if (node.kind === Kind.FIELD) return node;
    if (node.kind === Kind.INLINE_FRAGMENT) return fieldsIn(node.selectionSet, fragments);
    const fragment = fragments.get(node.name.value);
    fragments.delete(node.name.value);
    return fragment ? fieldsIn(fragment, fragments) : [];
  });
}

/**
 * Warns if a guarded field was answered unchecked. A plugin calls this for each response while `isWatched`, which ends
 * with the first response to a guarded field.
 */
export function inspectAnswer(request: ServerRequest, { document, operationName, result }: AnsweredRequest): void {
  const { validator } = request;
  const { data, errors } = result;
  const operation = getOperationAST(document, operationName);
  if (!operation || !unproved.get(validator)?.includes(operation.operation)) return;
  if (request.hasReachedGuard) return stopWatching(validator);
  if (!isRecord(data)) return;
  const fragments = new Map(
    document.definitions.flatMap((one) =>
      one.kind === Kind.FRAGMENT_DEFINITION ? [[one.name.value, one.selectionSet]] : [],
    ),
  );
  const answered = fieldsIn(operation.selectionSet, fragments)
    .filter(({ alias, name }) => {
      const value = data[(alias ?? name).value];
      return value !== undefined && (value !== null || !errors?.length);
    })
    .map(({ name }) => `${String(validator.schema.getRootType(operation.operation))}.${name.value}`);
  const unchecked = [...new Set(answered)].filter((coordinate) => validator.checks.has(coordinate));
  if (unchecked.length === 0) return;
  stopWatching(validator);
  validator.warn(
    `INPUT IS NOT BEING VALIDATED. The server answered ${listCoordinates(unchecked)} without running the checks. Either its executor does not call the schema's resolvers, or a resolver was replaced after validation was applied. Validate on the server that runs the resolvers, and on its final schema. If a middleware answered in the resolver's place, all is well. This is said only once.`,
  );
}
