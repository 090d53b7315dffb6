import { Kind, print, specifiedDirectives, type ConstDirectiveNode, type GraphQLSchema } from 'graphql';
import { directiveUses, type Directable, type DirectiveUse } from '../directives/uses';
import { directiveNode, isName, nameNode } from './literal';
import { jsonLiteralOf, typedLiteralOf } from './typed-literal';

export interface SchemaElement extends Directable {
  readonly description?: string | null;
  readonly deprecationReason?: string | null;
  readonly specifiedByURL?: string | null;
  readonly isOneOf?: boolean;
}

/** GraphQL's own directives, which a schema keeps as properties. */
export function specifiedDirectivesOn({
  deprecationReason,
  specifiedByURL,
  isOneOf,
}: SchemaElement): ConstDirectiveNode[] {
  return [
    ...(typeof deprecationReason === 'string' ? [directiveNode('deprecated', { reason: deprecationReason })] : []),
    ...(specifiedByURL ? [directiveNode('specifiedBy', { url: specifiedByURL })] : []),
    ...(isOneOf ? [directiveNode('oneOf', {})] : []),
  ];
}

/** Code may put anything into another tool's directive. An argument that SDL cannot hold, such as a function, is left out. */
function nodeOf({ name, args }: DirectiveUse, schema: GraphQLSchema): ConstDirectiveNode {
  const written = Object.entries(args).flatMap(([key, given]) => {
    const type = schema.getDirective(name)?.args.find((arg) => arg.name === key)?.type;
    const value = (type && typedLiteralOf(given, type, 'coerced')) ?? jsonLiteralOf(given);
    return value && isName(key) ? { kind: Kind.ARGUMENT as const, name: nameNode(key), value } : [];
  });
  return { kind: Kind.DIRECTIVE, name: nameNode(name), arguments: written };
}

/**
 * The directives on an element, from its SDL, its `extensions.directives` and its properties. Omits rules from
 * builders.
 */
export function directivesOn(element: SchemaElement, schema: GraphQLSchema): ConstDirectiveNode[] {
  const inSdl = [element.astNode, ...(element.extensionASTNodes ?? [])].flatMap((node) => node?.directives ?? []);
  const written = inSdl.filter((node) => !specifiedDirectives.some(({ name }) => name === node.name.value));
  const specified = specifiedDirectivesOn(element);
  // Schema tools copy the directives in extensions into the SDL's nodes, not always with the same spelling.
  const isCopied = (node: ConstDirectiveNode): boolean =>
    [...written, ...specified].some(
      (one) =>
        one.name.value === node.name.value &&
        (schema.getDirective(node.name.value)?.isRepeatable === false || print(one) === print(node)),
    );
  const inCode = directiveUses(element)
    .slice(inSdl.length)
    .filter(({ name, rule }) => !rule && isName(name))
    .map((use) => nodeOf(use, schema));
  return [...written, ...inCode.filter((node) => !isCopied(node)), ...specified];
}
