import {
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type ASTNode,
  type DirectiveNode,
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLError,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { Member } from '../schema/inputs';

type ResponsePath = GraphQLResolveInfo['path'] | undefined;

/** A field or a directive in a document, which takes arguments. */
export interface NodeWithArguments {
  readonly node: FieldNode | DirectiveNode;
  readonly members: readonly Member[];
  /** The response keys that lead to a field. Nothing has run, so there are no list indexes. */
  readonly path: ResponsePath;
}

export interface OperationNodes {
  /** Undefined for the fragments that no operation uses. */
  readonly operation: OperationDefinitionNode | undefined;
  readonly nodes: readonly NodeWithArguments[];
}

/**
 * The fields and directives that take arguments in every operation, starting with `first`. A fragment counts once, where it is first spread, and nothing
 * recurses, because the document may be invalid, cyclic or built to explode.
 */
export function nodesWithArguments(
  schema: GraphQLSchema,
  { definitions }: DocumentNode,
  first: OperationDefinitionNode | undefined,
): OperationNodes[] {
  const fragments = definitions.filter((one) => one.kind === Kind.FRAGMENT_DEFINITION);
  const byName = new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
  const seen = new Set<ExecutableDefinitionNode>();

  function nodesFrom(starts: readonly ExecutableDefinitionNode[]): NodeWithArguments[] {
    const nodes: NodeWithArguments[] = [];
    const queue = starts.map((start): [ExecutableDefinitionNode, ResponsePath] => [start, undefined]);
    for (const [definition, base] of queue) {
      if (seen.has(definition)) continue;
      seen.add(definition);
      const types = new TypeInfo(schema);
      let path = base;
      const visitor = visitWithTypeInfo(types, {
        Field: {
          enter(node) {
            path = { prev: path, key: (node.alias ?? node.name).value, typename: types.getParentType()?.name };
            nodes.push({ node, members: types.getFieldDef()?.args ?? [], path });
          },
          leave() {
            path = path?.prev;
          },
        },
        Directive(node) {
          nodes.push({ node, members: types.getDirective()?.args ?? [], path: undefined });
        },
        FragmentSpread({ name }) {
          const fragment = byName.get(name.value);
          if (fragment) queue.push([fragment, path]);
        },
      });
      visit(definition, visitor);
    }
    return nodes.filter(({ members }) => members.length > 0);
  }

  const operations = new Set([first ?? [], definitions.filter((one) => one.kind === Kind.OPERATION_DEFINITION)].flat());
  return [
    ...[...operations].map((operation) => ({ operation, nodes: nodesFrom([operation]) })),
    { operation: undefined, nodes: nodesFrom(fragments) },
  ];
}

interface Located {
  readonly owner: NodeWithArguments;
  readonly isInArgument: boolean;
}

/**
 * Finds the field or directive that an error points at. graphql 16 points at an argument's value, and 17 at a part of
 * it. Line and column serve where the error has no node of this document, as from graphql-jit.
 */
export function createErrorLocator(owners: readonly NodeWithArguments[]): (error: GraphQLError) => Located | undefined {
  const index = new Map<ASTNode | string | undefined, Located>();
  const add = (node: ASTNode, located: Located): void => {
    index.set(node, located);
    if (node.loc) index.set(`${node.loc.startToken.line}:${node.loc.startToken.column}`, located);
  };
  for (const owner of owners) {
    add(owner.node, { owner, isInArgument: false });
    for (const argument of owner.node.arguments ?? [])
      visit(argument, { enter: (node) => add(node, { owner, isInArgument: true }) });
  }
  return ({ nodes, locations: [at] = [] }) => index.get(nodes?.[0]) ?? index.get(at && `${at.line}:${at.column}`);
}
