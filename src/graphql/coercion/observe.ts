import type { OperationDefinitionNode } from 'graphql';
import type { Listed } from '../../engine/passes/result';
import { hasDryRunDirective } from '../enforce/call';
import { isReportOnly, observed, tellObserver } from '../enforce/observer';
import type { SchemaValidator } from '../enforce/schema-validator';
import type { NodeWithArguments } from './nodes-with-arguments';

/**
 * Tells `onValidated` of a field whose arguments GraphQL has refused. Returns false if `reportOnly` keeps GraphQL's own
 * error for the client. A failure outside any field, such as in a directive, gets the root type's name.
 */
export function observeWrongTypes(
  whole: SchemaValidator,
  owner: NodeWithArguments | undefined,
  listed: Listed,
  { context, operation }: { readonly context: unknown; readonly operation: OperationDefinitionNode | undefined },
): boolean {
  const root = operation ? whole.schema.getRootType(operation.operation) : whole.schema.getQueryType();
  const coordinate = owner?.path ? `${String(owner.path.typename)}.${owner.node.name.value}` : String(root);
  const validator = whole.checks.get(coordinate)?.validator ?? whole;
  const isDryRun = operation !== undefined && hasDryRunDirective(operation);
  if (validator.options.onValidated) {
    tellObserver(validator, {
      coordinate,
      outcome: 'refused',
      violations: observed(validator, coordinate, listed, 'error'),
      truncated: listed.truncated,
      error: undefined,
      isDryRun,
      durationMs: 0,
      operationName: operation?.name?.value,
      context,
    });
  }
  try {
    return isDryRun || !isReportOnly(validator.options, coordinate, context);
  } catch {
    // Yoga refuses a literal before it builds the context that `reportOnly` reads. The request fails either way.
    return true;
  }
}
