import { parse, type DocumentNode, type GraphQLError } from 'graphql';
import { accepting, ANYTHING } from '../../core/option-rows';
import { readCallOptions, type OptionTable } from '../../core/option-table';
import { isRecord } from '../../core/value-type';
import { validatorOf } from '../enforce/apply';
import { isAnySchema } from '../schema/inputs';
import { explainCoercion, type FailedRequest } from './explain';

interface ExplainedRequest extends Pick<FailedRequest, 'schema' | 'operationName' | 'variables'> {
  readonly query: string | DocumentNode;
  /** The request's context, which decides the language of the messages. */
  readonly context?: unknown;
}

/**
 * Only `schema` is checked. The client chooses most other values, and may add keys if a server spreads the body here.
 */
const REQUEST_OPTIONS: OptionTable<ExplainedRequest> = {
  schema: accepting(isAnySchema, 'Give the schema that applyValidation returns.'),
  query: ANYTHING,
  operationName: ANYTHING,
  variables: ANYTHING,
  context: ANYTHING,
};

function documentOf(query: unknown): DocumentNode | undefined {
  if (isRecord(query) && Array.isArray(query.definitions)) return query as unknown as DocumentNode;
  try {
    return typeof query === 'string' ? parse(query) : undefined;
  } catch {
    // The request's errors already report the syntax error.
    return undefined;
  }
}

/**
 * For a server that has no plugin: replaces GraphQL's errors about variables and literals, which quote the value, by
 * errors with violations. Other errors stay. The schema must have been through `applyValidation`.
 */
export function explainErrors(errors: readonly GraphQLError[], given: ExplainedRequest): readonly GraphQLError[] {
  const { query, context, ...request } = readCallOptions(REQUEST_OPTIONS, given, { ignoresUnknown: true });
  const validator = 'schema' in request && validatorOf(request.schema);
  if (!validator) throw new Error('explainErrors needs a schema that validates. Call applyValidation first.');
  return explainCoercion(validator, { ...request, context, document: documentOf(query), keepsStatus: true }, errors);
}
