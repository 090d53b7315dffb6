import type { ApolloServerPlugin } from '@apollo/server';
import {
  type ExecutionArgs,
  getNullableType,
  getOperationAST,
  GraphQLError,
  isIntrospectionType,
  isListType,
  validate,
} from 'graphql';
import { type ComplexityEstimatorArgs, createComplexityRule } from 'graphql-query-complexity';
import { refusal } from '../errors';

const MAX_COST = 20_000;
const MAX_PAGE = 100;
const MAX_IMPORT = 1000;
/** Less than these lists hold, but enough to tell one introspection query from many. */
const INTROSPECTION_LIST = 3;

/** Fields that hash a password or return a file. Any other costs 1. */
const COSTS: Readonly<Record<string, number>> = {
  'Mutation.register': 1000,
  'Mutation.logIn': 1000,
  'Mutation.changePassword': 2000,
  'Licence.scan': 5000,
};

function costOf(field: ComplexityEstimatorArgs): number {
  return (COSTS[`${field.type.name}.${field.field.name}`] ?? 1) + rowsOf(field) * field.childComplexity;
}

/** A size out of range counts as the nearest one in range: the rules refuse it, with a better message. */
function rowsOf({ type, field, args }: ComplexityEstimatorArgs): number {
  if (!isListType(getNullableType(field.type))) return 1;
  if (isIntrospectionType(type)) return INTROSPECTION_LIST;
  const { limit = MAX_PAGE, inputs } = args as { limit?: number; inputs?: unknown[] };
  return Math.max(1, inputs ? Math.min(inputs.length, MAX_IMPORT) : Math.min(limit, MAX_PAGE));
}

/** The refusal for a valid operation that asks for too much. */
export function refusalOfCost({ schema, document, ...request }: ExecutionArgs): GraphQLError | undefined {
  const operation = getOperationAST(document, request.operationName);
  if (!operation) return undefined;
  let cost = 0;
  const rule = createComplexityRule({
    estimators: [costOf],
    maximumComplexity: Infinity,
    operationName: operation.name?.value,
    variables: request.variableValues ?? {},
    onComplete: (total) => (cost = total),
  });
  try {
    // What it reports is about malformed values. Execution finds those too, and the validation plugin explains them.
    validate(schema, document, [rule], { maxErrors: Infinity });
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    return refusal('BAD_REQUEST', error.message);
  }
  if (cost <= MAX_COST) return undefined;
  return refusal('BAD_REQUEST', `This operation costs ${cost}, and the limit is ${MAX_COST}. Ask for less at a time.`);
}

export function costLimitPlugin(): ApolloServerPlugin {
  return {
    requestDidStart: async () => ({
      async didResolveOperation({ schema, document, request: { operationName, variables } }): Promise<void> {
        const error = refusalOfCost({ schema, document, operationName, variableValues: variables });
        if (!error) return;
        error.extensions.http = { status: 400 };
        throw error;
      },
    }),
  };
}
