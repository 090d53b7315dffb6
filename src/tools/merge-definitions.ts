import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  OperationTypeNode,
  print,
  specifiedScalarTypes,
  visit,
} from 'graphql';
import type { ASTNode, DefinitionNode, DirectiveNode, DocumentNode, NameNode, SchemaDefinitionNode } from 'graphql';
import { capitalised } from '../core/capitalised';

type Named = { readonly name: NameNode } & Record<string, unknown>;

function mergeByName(nodes: readonly Named[]): Named[] {
  const merged = new Map<string, Named>();
  for (const node of nodes) {
    const known = merged.get(node.name.value);
    merged.set(node.name.value, known ? mergeTwo(known, node) : node);
  }
  return [...merged.values()];
}

function mergeTwo(one: Named, other: Named): Named {
  const merged = { ...one };
  for (const key of ['fields', 'arguments', 'values', 'interfaces', 'types'])
    if (key in one) merged[key] = mergeByName([one[key] ?? [], other[key] ?? []].flat() as Named[]);
  const [own = [], more = []] = [one.directives, other.directives] as (DirectiveNode[] | undefined)[];
  const printed = own.map((node) => print(node));
  merged.directives = [...own, ...more.filter((node) => !printed.includes(print(node)))];
  return merged;
}

/** One definition of the root types that are in the files. Without a `schema` block, they go by their usual names. */
function rootsIn(definitions: readonly DefinitionNode[], known: ReadonlySet<string>): SchemaDefinitionNode {
  const blocks = definitions.filter(
    (node) => node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION,
  );
  const listed = blocks.flatMap(({ operationTypes = [] }) => operationTypes);
  const usesNames = !blocks.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION);
  const operationTypes = Object.values(OperationTypeNode).flatMap((operation) => {
    const usual = usesNames ? capitalised(operation) : '';
    const value = listed.findLast((one) => one.operation === operation)?.type.name.value ?? usual;
    const type = { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value } } as const;
    return known.has(value) ? [{ kind: Kind.OPERATION_TYPE_DEFINITION, operation, type } as const] : [];
  });
  return { kind: Kind.SCHEMA_DEFINITION, operationTypes };
}

/** Joins the parts of each type, as servers do, and stands in for the types that a partial schema lacks. */
export function mergeDefinitions(definitions: readonly DefinitionNode[]): {
  document: DocumentNode;
  missing: string[];
} {
  const parts = [...definitions.filter(isTypeDefinitionNode), ...definitions.filter(isTypeExtensionNode)];
  const types = mergeByName(parts.map((node) => ({ ...node, kind: node.kind.replace('Extension', 'Definition') })));
  const others = definitions.filter(({ kind }) => kind === Kind.DIRECTIVE_DEFINITION);
  const document = { kind: Kind.DOCUMENT, definitions: [...types, ...others] } as DocumentNode;
  const known = new Set([...types.map(({ name }) => name.value), ...specifiedScalarTypes.map(({ name }) => name)]);
  const stubs = new Map<string, ASTNode>();
  visit(document, {
    NamedType({ name }, _key, _parent, path) {
      if (known.has(name.value)) return;
      if (path.at(-2) === 'interfaces') stubs.set(name.value, { kind: Kind.INTERFACE_TYPE_DEFINITION, name });
      else if (!stubs.has(name.value)) stubs.set(name.value, { kind: Kind.SCALAR_TYPE_DEFINITION, name });
    },
  });
  const all = [...document.definitions, ...stubs.values(), rootsIn(definitions, known)] as DefinitionNode[];
  return { document: { ...document, definitions: all }, missing: [...stubs.keys()] };
}
