import { parse, type DocumentNode, type GraphQLError } from 'graphql';
import { validatorOf } from '../enforce/apply';
import { explainCoercion, type FailedRequest } from './explain';

interface ExplainedRequest extends Pick<FailedRequest, 'schema' | 'operationName' | 'variables'> {
  readonly query: string | DocumentNode;
  /** For the language of the messages. */
  readonly context?: unknown;
}

function documentOf(query: string | DocumentNode): DocumentNode | undefined {
  try {
    return typeof query === 'string' ? parse(query) : query;
  } catch {
    // The errors say so already.
    return undefined;
  }
}

/**
 * For a server that has no plugin: replaces GraphQL's errors about variables and literals, which quote the value, by
 * errors with violations. Other errors stay. The schema must have been through `applyValidation`.
 */
export function explainErrors(
  errors: readonly GraphQLError[],
  { query, context, ...request }: ExplainedRequest,
): readonly GraphQLError[] {
  const validator = validatorOf(request.schema);
  if (!validator) throw new Error('explainErrors needs a schema that validates. Call applyValidation first.');
  return explainCoercion(validator, { ...request, context, document: documentOf(query), keepsStatus: true }, errors);
}
