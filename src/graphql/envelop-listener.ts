import { getOperationAST, type ExecutionArgs, type GraphQLError } from 'graphql';
import { isRecord } from '../core/value-type';
import { explainCoercion } from './coercion/explain';
import { hasDryRunDirective } from './enforce/call';
import { inspectAnswer, isWatched } from './enforce/executor-watch';
import { serverRequestOf, startRequest, type ServerRequest } from './enforce/server-request';
import type { ServerValidators } from './enforce/server-validators';
import { withUnreportedErrors } from './enforce/unreported-errors';
import { addWarnings, hasWarnings } from './enforce/warnings';

interface Result {
  readonly data?: unknown;
  readonly extensions?: unknown;
  readonly stringify?: unknown;
  readonly errors?: readonly GraphQLError[];
  /** The parts that `@defer` and `@stream` send later. */
  readonly incremental?: readonly Result[];
}

interface ResultEvent<T> {
  readonly result: T;
  readonly setResult: (result: Result) => void;
}

type ResultHook = (
  event: ResultEvent<Result | AsyncIterable<Result>>,
) => { onNext: (event: ResultEvent<Result>) => void } | undefined;

/**
 * For Envelop's `onExecute` and `onSubscribe`: passes on the server's options. Gives the hook that explains the coercion
 * errors in the result, or in each result of a stream, and adds the warnings.
 */
export function listenToEnvelopOperation(
  validators: ServerValidators,
  args: ExecutionArgs,
  { explains = true } = {},
): ResultHook {
  const { schema, document, operationName, variableValues: variables, contextValue: context } = args;
  const validator = validators.get(schema);
  const request: ServerRequest = { validator, enforces: validators.enforces, acceptLanguage: undefined };
  if (validator.checksWholeMutations && document.definitions.length > 1) {
    const operation = getOperationAST(document, operationName);
    request.isDryRun = Boolean(operation && hasDryRunDirective(operation));
  }
  if (isRecord(context)) startRequest(context, request);

  const explain = (errors: readonly GraphQLError[]): readonly GraphQLError[] => {
    const failed = { schema, document, context, operationName, variables, keepsStatus: true };
    return explainCoercion(validator, failed, withUnreportedErrors(context, errors));
  };
  const explained = (result: Result): Result => ({
    ...result,
    ...(result.errors && { errors: explain(result.errors) }),
    ...(result.incremental && { incremental: result.incremental.map(explained) }),
  });
  const onNext = ({ result, setResult }: ResultEvent<Result>): void => {
    if (isWatched(validator) && serverRequestOf(context) === request)
      inspectAnswer(request, { document, operationName, result });
    const answer = explains && (result.errors ?? result.incremental) ? explained(result) : result;
    if (hasWarnings(context)) {
      // Drops graphql-jit's compiled `stringify`, which would leave out `extensions`.
      const { stringify: _, ...copy } = answer;
      setResult(addWarnings(copy, context));
    } else if (answer !== result) setResult(answer);
  };
  return ({ result, setResult }) => {
    if (Symbol.asyncIterator in result) return { onNext };
    onNext({ result, setResult });
    return undefined;
  };
}
