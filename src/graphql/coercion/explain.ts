import {
  getOperationAST,
  responsePathAsArray,
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { Messages } from '../../core/messages';
import type { Violation } from '../../core/violation';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import type { Reporter } from '../../engine/run/reporter';
import type { SchemaValidator } from '../enforce/schema-validator';
import { observeWrongTypes } from './observe';
import { createErrorLocator, nodesWithArguments, type NodeWithArguments } from './nodes-with-arguments';
import { allowance, spendOnText, withinBudget } from '../enforce/budget';
import { isStackOverflow, literalErrors, CoercionFailureFinder, tooDeep, type CoercionFailure } from './find-errors';
import { lengthOfPath, violationsError, type ErrorLocation } from '../enforce/errors';
import { acceptLanguageOf } from '../enforce/server-request';
import { sdlFieldOf } from '../enforce/subgraph';

export interface FailedRequest {
  readonly schema: GraphQLSchema;
  readonly context: unknown;
  /** Absent if the query could not be parsed. */
  readonly document?: DocumentNode;
  readonly operationName?: string | null;
  /** The variables as the client sent them. */
  readonly variables?: Readonly<Record<string, unknown>> | null;
  /** True if the server has a setting of its own for the status of variables that cannot be coerced. */
  readonly setsStatusOfVariables?: boolean;
  /** True to keep the HTTP status of the replaced errors, if they had one, instead of setting 400. */
  readonly keepsStatus?: boolean;
  /** True if the server has not built the user's context yet, so that the option `locale` may fail on it. */
  readonly isBeforeContext?: boolean;
}

/**
 * The fallback when coercing again finds no failure, as with a flaky scalar. GraphQL's own error would echo the value.
 */
export const UNEXPLAINED: readonly CoercionFailure[] = [{ path: [], code: 'INVALID' }];

/**
 * Matches the variable coercion errors of graphql 16 and 17, Yoga and graphql-jit, but not those of document
 * validation.
 */
const ABOUT_VARIABLE = /^Variable "\$\w+" (got invalid|has invalid|of required type|of non-null type) /;

function isAboutVariable({ path, message }: GraphQLError): boolean {
  return !path && ABOUT_VARIABLE.test(message);
}

/** Drops "Did you mean" so that messages can be compared, since Apollo may have removed it already. */
function withoutSuggestion({ message }: GraphQLError): string | undefined {
  return message.split(' Did you mean', 1)[0];
}

export function coercionViolations(
  failures: readonly CoercionFailure[],
  reporter: Reporter,
  messages: Messages,
): Violation[] {
  return failures.map(({ path, ...failure }) => {
    const violation = reporter.violation(BUILT_IN_RULE, failure, path, messages);
    // A scalar's own message takes precedence over the server's general message for a wrong type.
    return failure.code === 'INVALID_TYPE' && failure.message ? { ...violation, message: failure.message } : violation;
  });
}

/** Builds the errors of one request that GraphQL could not coerce. */
class CoercionErrors {
  private readonly counter = { violationCount: 0 };
  /** The errors made so far for fields that are not under `reportOnly`. */
  readonly enforced = new Set<GraphQLError>();
  private operation: OperationDefinitionNode | undefined;

  constructor(
    private readonly validator: SchemaValidator,
    private readonly failed: FailedRequest,
    private readonly replaced: readonly GraphQLError[],
  ) {}

  requestError(failures: readonly CoercionFailure[], owner?: NodeWithArguments, leavesStatus = false): GraphQLError {
    const error = this.errorOf(failures, owner, owner?.path, undefined);
    // A gateway hides the errors of a subgraph that answers with any other status than 200.
    const http = sdlFieldOf(this.failed.schema) ? { status: 200 } : !leavesStatus && this.httpOfRefusal();
    if (http) error.extensions.http = http;
    return error;
  }

  /** One error for each field with failures, until the request's budget is spent. */
  ofDocument(document: DocumentNode, leavesStatus = false): GraphQLError[] {
    const errors: GraphQLError[] = [];
    const reported = new Set<string>();
    for (const [failures, owner] of this.failuresIn(document)) {
      if (failures.length === 0) continue;
      // GraphQL merges the selections of one field, so each response path is reported once.
      const key = owner?.path && `${String(owner.path.typename)} ${responsePathAsArray(owner.path).join(' ')}`;
      if (key !== undefined && reported.has(key)) continue;
      if (key !== undefined) reported.add(key);
      const isLast = allowance(this.counter, this.validator.engine.limits) === 0;
      errors.push(this.requestError(failures, owner, leavesStatus));
      if (isLast) break;
      spendOnText(this.counter, lengthOfPath(owner?.path));
    }
    return errors.length > 0 ? errors : [this.requestError(UNEXPLAINED, undefined, leavesStatus)];
  }

  /**
   * Explains failures that appear only when their field runs, such as a null variable inside a literal. The other
   * fields have run, so their errors are kept.
   */
  ofFields(document: DocumentNode, errors: readonly GraphQLError[]): GraphQLError[] {
    const operation = this.operationIn(document);
    const finder = this.finderFor(operation, true);
    const locate = createErrorLocator(nodesWithArguments(this.failed.schema, document, operation)[0]?.nodes ?? []);
    const found = new Map<NodeWithArguments, readonly CoercionFailure[]>();
    return errors.map((error) => {
      const located = mayBeAboutArgument(error) && locate(error);
      if (!located) return error;
      const { owner, isInArgument } = located;
      const failures = found.get(owner) ?? finder.inArguments(owner.members, owner.node.arguments);
      found.set(owner, failures);
      if (failures.length === 0 && !isInArgument) return error;
      const path = error.path?.reduce<ErrorLocation['path']>((prev, key) => ({ prev, key, typename: '' }), undefined);
      const { httpStatus } = this.validator.options;
      const explained = this.errorOf(failures.length > 0 ? failures : UNEXPLAINED, owner, path, httpStatus);
      return this.enforced.has(explained) ? explained : error;
    });
  }

  private *failuresIn(document: DocumentNode): Generator<[readonly CoercionFailure[], NodeWithArguments?]> {
    const chosen = this.operationIn(document);
    for (const { operation, nodes } of nodesWithArguments(this.failed.schema, document, chosen)) {
      const finder = this.finderFor(operation, operation === chosen);
      for (const owner of nodes) yield [finder.inArguments(owner.members, owner.node.arguments), owner];
      yield [finder.inOtherVariables()];
    }
  }

  private operationIn(document: DocumentNode): OperationDefinitionNode | undefined {
    return getOperationAST(document, this.failed.operationName) ?? undefined;
  }

  private finderFor(operation: OperationDefinitionNode | undefined, isRun: boolean): CoercionFailureFinder {
    const variables = isRun ? (this.failed.variables ?? {}) : undefined;
    const { engine, options } = this.validator;
    return new CoercionFailureFinder(this.failed.schema, engine.limits, options.scalars, operation, variables);
  }

  private httpOfRefusal(): unknown {
    if (!this.failed.keepsStatus) return { status: 400 };
    return this.replaced.map(({ extensions }: Partial<GraphQLError>) => extensions?.http).find(Boolean);
  }

  private messages(): Messages {
    const { context, isBeforeContext } = this.failed;
    try {
      return this.validator.messagesFor(context);
    } catch (error) {
      if (!isBeforeContext) throw error;
      return this.validator.engine.reporter.messagesFor(acceptLanguageOf(context));
    }
  }

  private errorOf(
    failures: readonly CoercionFailure[],
    owner: NodeWithArguments | undefined,
    path: ErrorLocation['path'],
    httpStatus: number | undefined,
  ): GraphQLError {
    const { reporter, limits } = this.validator.engine;
    const messages = this.messages();
    const found = coercionViolations(failures.slice(0, allowance(this.counter, limits)), reporter, messages);
    const listed = withinBudget(this.counter, found, found.length < failures.length, limits);
    const error = violationsError({ ...listed, messages, httpStatus }, { fieldNodes: owner && [owner.node], path });
    const { context, document } = this.failed;
    const request = { context, operation: document && (this.operation ??= this.operationIn(document)) };
    if (observeWrongTypes(this.validator, owner, listed, request)) this.enforced.add(error);
    return error;
  }
}

function mayBeAboutArgument(error: GraphQLError): boolean {
  return error.message.startsWith('Argument "') || isStackOverflow(error);
}

/**
 * The errors about a document's structure. GraphQL's errors do not name their rule, so the errors about literals are
 * generated again and subtracted.
 */
function structuralErrors(
  schema: GraphQLSchema,
  document: DocumentNode,
  errors: readonly GraphQLError[],
): readonly GraphQLError[] {
  const ofLiterals = new Set(literalErrors(schema, document, errors.length).map(withoutSuggestion));
  const others = errors.filter((error) => !isStackOverflow(error) && !ofLiterals.has(withoutSuggestion(error)));
  const isCutShort = ({ message }: GraphQLError): boolean => message.startsWith('Too many validation errors');
  return others.every(isCutShort) ? [] : others;
}

/**
 * Replaces GraphQL's errors about variables and literals, which echo the value, by errors with violations.
 * Gives the same list if it has none of those, or if all their fields are under `reportOnly`.
 */
export function explainCoercion(
  validator: SchemaValidator,
  failed: FailedRequest,
  errors: readonly GraphQLError[],
): readonly GraphQLError[] {
  const builder = new CoercionErrors(validator, failed, errors);
  const explained = explainWith(builder, validator, failed, errors);
  return builder.enforced.size > 0 ? explained : errors;
}

function explainWith(
  builder: CoercionErrors,
  validator: SchemaValidator,
  failed: FailedRequest,
  errors: readonly GraphQLError[],
): readonly GraphQLError[] {
  const { schema, document } = failed;
  if (!document)
    return errors.some(isStackOverflow) ? [builder.requestError(tooDeep(validator.engine.limits))] : errors;

  if (errors.some(isAboutVariable)) {
    // A gateway sets the status on its errors, and Apollo's own setting does not apply then.
    const leavesStatus = failed.setsStatusOfVariables && !errors.some(({ extensions }) => 'http' in extensions);
    return builder.ofDocument(document, leavesStatus);
  }
  // Apollo does not wrap an exception from coercion, such as a stack overflow, in a GraphQLError.
  if (errors.some((error: Error) => !('extensions' in error) && isStackOverflow(error)))
    return builder.ofDocument(document);
  if (errors.every(({ path }) => !path)) {
    const others = structuralErrors(schema, document, errors);
    return others.length === errors.length ? errors : [...others, ...builder.ofDocument(document)];
  }
  return errors.some(mayBeAboutArgument) ? builder.ofFields(document, errors) : errors;
}
