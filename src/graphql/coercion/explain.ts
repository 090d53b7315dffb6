import {
  getOperationAST,
  Kind,
  responsePathAsArray,
  type ASTNode,
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import type { Application } from '../enforce/application';
import { argumentSites, type ArgumentSite } from './argument-sites';
import { allowance, spend } from '../enforce/budget';
import { isStackOverflow, literalErrors, MisfitFinder, tooDeep, type Misfit } from './find-errors';
import { violationsError, type Whereabouts } from '../enforce/errors';
import { sdlFieldOf } from '../enforce/subgraph';

/** The part of Apollo's request context that is needed here. */
export interface FailedRequest {
  readonly schema: GraphQLSchema;
  readonly contextValue: unknown;
  readonly document?: DocumentNode;
  readonly request: { readonly operationName?: string; readonly variables?: Record<string, unknown> };
}

/** For a scalar that refuses a value once and accepts it when asked again. GraphQL's error would still echo it. */
const UNEXPLAINED: readonly Misfit[] = [{ path: [], code: 'INVALID' }];

function isAboutVariable({ nodes, path, message }: GraphQLError): boolean {
  return !path && nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION && message.startsWith('Variable "$');
}

/** Apollo may have cut the suggestion off. */
function withoutSuggestion({ message }: GraphQLError): string | undefined {
  return message.split(' Did you mean', 1)[0];
}

/** Builds the errors of one request that GraphQL could not coerce. */
class Explanation {
  private readonly spending = { violationCount: 0 };

  constructor(
    private readonly application: Application,
    private readonly failed: FailedRequest,
  ) {}

  /** A gateway hides the errors of a subgraph that answers with any other status than 200. */
  refusalOfRequest(misfits: readonly Misfit[], at: Whereabouts = {}): GraphQLError {
    const error = this.errorOf(misfits, at, undefined);
    error.extensions.http = { status: sdlFieldOf(this.failed.schema) ? 200 : 400 };
    return error;
  }

  /** One error for each field with misfits, until the request's budget is spent. */
  ofDocument(document: DocumentNode): GraphQLError[] {
    const errors: GraphQLError[] = [];
    const told = new Set<string>();
    for (const [misfits, site] of this.misfitsIn(document)) {
      if (misfits.length === 0) continue;
      // GraphQL merges the selections of one field.
      const key = site?.path && `${String(site.path.typename)} ${responsePathAsArray(site.path).join(' ')}`;
      if (key !== undefined && told.has(key)) continue;
      if (key !== undefined) told.add(key);
      const isLast = allowance(this.spending, this.application.engine.limits) === 0;
      errors.push(this.refusalOfRequest(misfits, { fieldNodes: site && [site.node], path: site?.path }));
      if (isLast) break;
    }
    return errors.length > 0 ? errors : [this.refusalOfRequest(UNEXPLAINED)];
  }

  /** Some misfits show only when their field runs, such as a null variable inside a literal. Other fields have run. */
  ofFields(document: DocumentNode, errors: readonly GraphQLError[]): GraphQLError[] {
    const operation = this.operationIn(document);
    const finder = this.finderFor(operation, true);
    const sites = new Map<ASTNode | undefined, ArgumentSite>();
    for (const site of argumentSites(this.failed.schema, document, operation)[0]?.sites ?? []) {
      sites.set(site.node, site);
      for (const { value } of site.node.arguments ?? []) sites.set(value, site);
    }
    const found = new Map<ArgumentSite, readonly Misfit[]>();
    return errors.map((error) => {
      const site = mayBeAboutArgument(error) && sites.get(error.nodes?.[0]);
      if (!site) return error;
      const misfits = found.get(site) ?? finder.inArguments(site.members, site.node.arguments);
      found.set(site, misfits);
      if (misfits.length === 0 && error.nodes?.[0] === site.node) return error;
      const path = error.path?.reduce<Whereabouts['path']>((prev, key) => ({ prev, key, typename: '' }), undefined);
      const at = { fieldNodes: [site.node], path };
      return this.errorOf(misfits.length > 0 ? misfits : UNEXPLAINED, at, this.application.options.httpStatus);
    });
  }

  private *misfitsIn(document: DocumentNode): Generator<[readonly Misfit[], ArgumentSite?]> {
    const chosen = this.operationIn(document);
    for (const { operation, sites } of argumentSites(this.failed.schema, document, chosen)) {
      const finder = this.finderFor(operation, operation === chosen);
      for (const site of sites) yield [finder.inArguments(site.members, site.node.arguments), site];
      yield [finder.inOtherVariables()];
    }
  }

  private operationIn(document: DocumentNode): OperationDefinitionNode | undefined {
    return getOperationAST(document, this.failed.request.operationName) ?? undefined;
  }

  private finderFor(operation: OperationDefinitionNode | undefined, isRun: boolean): MisfitFinder {
    const { schema, request } = this.failed;
    const variables = isRun ? (request.variables ?? {}) : undefined;
    return new MisfitFinder(schema, this.application.engine.limits, operation, variables);
  }

  private errorOf(misfits: readonly Misfit[], at: Whereabouts, httpStatus: number | undefined): GraphQLError {
    const { reporter, limits } = this.application.engine;
    const messages = this.application.messagesFor(this.failed.contextValue);
    const found = misfits
      .slice(0, allowance(this.spending, limits))
      .map(({ path, ...failure }) => reporter.violation(BUILT_IN_RULE, failure, path, undefined, messages));
    const violations = spend(this.spending, found, limits);
    return violationsError({ violations, truncated: violations.length < misfits.length, messages, httpStatus }, at);
  }
}

function mayBeAboutArgument(error: GraphQLError): boolean {
  return error.message.startsWith('Argument "') || isStackOverflow(error);
}

/** The errors about a document's structure. GraphQL's errors do not name their rule, so those of literals are made again. */
function structuralErrors(
  schema: GraphQLSchema,
  document: DocumentNode,
  errors: readonly GraphQLError[],
): readonly GraphQLError[] {
  const ofLiterals = literalErrors(schema, document, errors.length);
  const isSame = (one: GraphQLError, other: GraphQLError): boolean =>
    one.nodes?.[0] === other.nodes?.[0] && withoutSuggestion(one) === withoutSuggestion(other);
  const others = errors.filter((error) => !isStackOverflow(error) && !ofLiterals.some((one) => isSame(one, error)));
  const isCutShort = ({ message }: GraphQLError): boolean => message.startsWith('Too many validation errors');
  return others.every(isCutShort) ? [] : others;
}

/**
 * Replaces GraphQL's errors about variables and literals, which echo the value, by errors with violations.
 * Gives the same list if it has none of those.
 */
export function explainCoercion(
  application: Application,
  failed: FailedRequest,
  errors: readonly GraphQLError[],
): readonly GraphQLError[] {
  const { schema, document } = failed;
  const explanation = new Explanation(application, failed);
  if (!document)
    return errors.some(isStackOverflow) ? [explanation.refusalOfRequest(tooDeep(application.engine.limits))] : errors;

  // What coercion throws arrives as it is, and is no GraphQLError.
  const thrown = errors.find((error: Error) => !('extensions' in error));
  if (thrown) return isStackOverflow(thrown) ? explanation.ofDocument(document) : errors;
  if (errors.every(({ path, extensions }) => !path && extensions.code === 'GRAPHQL_VALIDATION_FAILED')) {
    const others = structuralErrors(schema, document, errors);
    return others.length === errors.length ? errors : [...others, ...explanation.ofDocument(document)];
  }
  if (errors.some(isAboutVariable)) return explanation.ofDocument(document);
  return errors.some(mayBeAboutArgument) ? explanation.ofFields(document, errors) : errors;
}
