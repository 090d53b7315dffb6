import type { DocumentNode, ExecutionArgs, GraphQLError, GraphQLSchema } from 'graphql';
import type { StatedContext, UserValue } from '../../core/value-type';
import { explainCoercion, type FailedRequest } from '../../graphql/coercion/explain';
import { isStackOverflow } from '../../graphql/coercion/find-errors';
import { ServerValidators, type PluginOptions } from '../../graphql/enforce/server-validators';
import { listenToEnvelopOperation } from '../../graphql/envelop-listener';

/** Without Envelop's own types, so that it fits every version of Envelop and needs none of them installed. */
interface Plugin {
  onPluginInit(event: UserValue): void;
  onSchemaChange(event: UserValue): void;
  onParse(event: UserValue): UserValue;
  onExecute(event: UserValue): UserValue;
  onSubscribe(event: UserValue): UserValue;
}

interface ParseResult {
  readonly result: unknown;
  readonly replaceParseResult: (result: unknown) => void;
}

interface ValidateEvent {
  readonly params: { readonly schema: GraphQLSchema; readonly documentAST: DocumentNode };
  /** Yoga has put the request's `params` on it. */
  readonly context?: { readonly params?: Pick<FailedRequest, 'operationName' | 'variables'> };
}

interface ValidateResult {
  readonly result: readonly GraphQLError[];
  readonly setResult: (errors: readonly GraphQLError[]) => void;
}

/**
 * Validates the arguments of every field that has rules, on GraphQL Yoga or another Envelop server. An invalid rule
 * stops the server from starting. List it first: a plugin before it sees GraphQL's own errors, which echo the values.
 */
export function useValidation<Context = UserValue>(options: PluginOptions<StatedContext<Context>> = {}): Plugin {
  return pluginFor(new ServerValidators(options));
}

export function pluginFor(validators: ServerValidators): Plugin {
  let latestSchema: GraphQLSchema | undefined;

  const onValidate =
    ({ params: { schema, documentAST: document }, context }: ValidateEvent) =>
    ({ result, setResult }: ValidateResult): void => {
      if (result.length === 0) return;
      const { operationName, variables } = context?.params ?? {};
      const failed = { schema, document, context, operationName, variables, isBeforeContext: true, keepsStatus: true };
      setResult(explainCoercion(validators.get(schema), failed, result));
    };

  return {
    onPluginInit: ({ plugins }: { plugins: object[] }): void => {
      validators.join(plugins);
      // Behind the validation cache, which would hand one caller's variables and language to the next.
      plugins.push({ onValidate });
    },
    onSchemaChange: ({ schema }: { schema: GraphQLSchema }) => void validators.get((latestSchema = schema)),
    // A document can be too deep to parse. Yoga caches that error, so it has nothing of the request in it.
    onParse:
      () =>
      ({ result, replaceParseResult }: ParseResult): void => {
        if (!latestSchema || !isStackOverflow(result)) return;
        const failed = { schema: latestSchema, context: undefined, isBeforeContext: true };
        replaceParseResult(explainCoercion(validators.get(latestSchema), failed, [result as GraphQLError])[0]);
      },
    onExecute: ({ args }: { args: ExecutionArgs }) => ({ onExecuteDone: listenToEnvelopOperation(validators, args) }),
    onSubscribe: ({ args }: { args: ExecutionArgs }) => ({
      onSubscribeResult: listenToEnvelopOperation(validators, args),
    }),
  };
}
