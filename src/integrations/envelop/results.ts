import type { GraphQLError } from 'graphql';

interface Result {
  readonly errors?: readonly GraphQLError[];
  /** The parts that `@defer` and `@stream` send later. */
  readonly incremental?: readonly Result[];
}

interface ResultEvent<T> {
  readonly result: T;
  readonly setResult: (result: Result) => void;
}

export type ResultHook = (
  event: ResultEvent<Result | AsyncIterable<Result>>,
) => { onNext: (event: ResultEvent<Result>) => void } | undefined;

/** An `onExecuteDone` or `onSubscribeResult` that rewrites the errors of a result, or of each result in a stream. */
export function rewriteErrors(rewrite: (errors: readonly GraphQLError[]) => readonly GraphQLError[]): ResultHook {
  const rewritten = (result: Result): Result => ({
    ...result,
    ...(result.errors && { errors: rewrite(result.errors) }),
    ...(result.incremental && { incremental: result.incremental.map(rewritten) }),
  });
  const onNext = ({ result, setResult }: ResultEvent<Result>): void => {
    if (result.errors ?? result.incremental) setResult(rewritten(result));
  };
  return ({ result, setResult }) => {
    if (Symbol.asyncIterator in result) return { onNext };
    onNext({ result, setResult });
    return undefined;
  };
}
