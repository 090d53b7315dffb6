import { maxAliasesRule } from '@escape.tech/graphql-armor-max-aliases';
import { maxDepthRule } from '@escape.tech/graphql-armor-max-depth';
import type { RequestHandler } from 'express';
import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  isSelectionNode,
  parse,
  SingleFieldSubscriptionsRule,
  validate,
  visit,
} from 'graphql';
import { refusal } from '../errors';

const MAX_ALIASES = 50;
const MAX_DEPTH = 15;
/** Room for an import of 1,000 vehicles that is written into the document. */
export const MAX_TOKENS = 50_000;
/** GraphQL's own validation compares fields in pairs. */
const MAX_SELECTIONS = 500;
/** It also recurses into values. A level of an input object is three nodes of the syntax tree. */
const MAX_ANCESTORS = 300;

/** Each of these throws to refuse. */
const RULES = [
  maxAliasesRule({ n: MAX_ALIASES, allowList: [] }),
  maxDepthRule({ n: MAX_DEPTH, flattenFragments: true }),
  // It throws at a variable in `@skip` or `@include`, which servers take for a fault of their own.
  SingleFieldSubscriptionsRule,
];

/** Throws GraphQL's syntax error, or a refusal for a document that is too large to validate and run. */
export function parseWithinLimits(schema: GraphQLSchema, query: string): DocumentNode {
  const document = parseBounded(query);
  assertSmall(document);
  try {
    validate(schema, document, RULES);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    throw refusal('BAD_REQUEST', error.message.replace(/^Syntax Error: /, ''));
  }
  return document;
}

function parseBounded(query: string): DocumentNode {
  try {
    return parse(query, { maxTokens: MAX_TOKENS });
  } catch (error) {
    throw error instanceof RangeError ? nestedTooDeeply() : error;
  }
}

function assertSmall(document: DocumentNode): void {
  let selections = 0;
  visit(document, {
    enter(node, _key, _parent, _path, ancestors) {
      if (ancestors.length > MAX_ANCESTORS) throw nestedTooDeeply();
      if (isSelectionNode(node) && ++selections > MAX_SELECTIONS) {
        throw refusal('BAD_REQUEST', `A document may select ${MAX_SELECTIONS} fields and fragments.`);
      }
    },
  });
}

function nestedTooDeeply(): GraphQLError {
  return refusal('BAD_REQUEST', 'The document is nested too deeply.');
}

/** Stands before Apollo, which would run these rules in one pass with GraphQL's own, too late to spare that work. */
export function limitDocuments(schema: GraphQLSchema): RequestHandler {
  return (request, response, next) => {
    // Not `request.query`, which drops what follows its thousandth parameter. Apollo would still read that.
    const search = new URLSearchParams(/\?[^#]*/.exec(request.url)?.[0]);
    const query = request.method === 'GET' ? search.get('query') : (request.body as { query?: unknown })?.query;
    try {
      if (typeof query === 'string') parseWithinLimits(schema, query);
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      // Apollo reports a syntax error itself.
      if (error.extensions.code) return void response.status(400).json({ errors: [error] });
    }
    next();
  };
}
