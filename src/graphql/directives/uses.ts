import {
  Kind,
  type ASTNode,
  type ConstArgumentNode,
  type ConstDirectiveNode,
  type ConstObjectFieldNode,
  type ConstValueNode,
} from 'graphql';
import type { Rule } from '../../core/definition';
import type { SourceLocation } from '../../core/problem';
import { isRule } from '../../core/rule';
import { toJson } from '../../core/template';
import { isPlainObject, isRecord, listOf, setOwn } from '../../core/value-type';

interface NodeWithDirectives {
  readonly directives?: readonly ConstDirectiveNode[];
}

/** A type, a field or an argument. */
export interface Directable {
  readonly astNode?: NodeWithDirectives | null;
  readonly extensionASTNodes?: readonly NodeWithDirectives[];
  readonly extensions: Readonly<Record<string, unknown>>;
}

export interface DirectiveUse {
  readonly name: string;
  readonly args: Record<string, unknown>;
  readonly source?: SourceLocation;
  /** Set where code has a rule from a builder, such as `email()`, in the place of a directive. */
  readonly rule?: Rule;
}

/**
 * Reads a literal without its argument's type, which would drop a misspelt key. The start-up checks verify the values.
 */
function valueOf(node: ConstValueNode): unknown {
  switch (node.kind) {
    case Kind.NULL:
      return null;
    case Kind.INT:
      return Number.isSafeInteger(Number(node.value)) ? Number(node.value) : BigInt(node.value);
    case Kind.FLOAT:
      return Number(node.value);
    case Kind.LIST:
      return node.values.map(valueOf);
    case Kind.OBJECT:
      return objectOf(node.fields);
    default:
      return node.value;
  }
}

function objectOf(entries: readonly (ConstArgumentNode | ConstObjectFieldNode)[]): Record<string, unknown> {
  const object = {};
  for (const { name, value } of entries) setOwn(object, name.value, valueOf(value));
  return object;
}

export function sourceOf({ loc }: ASTNode): SourceLocation | undefined {
  if (!loc) return undefined;
  const { line, column } = loc.startToken;
  const file = loc.source.name;
  return file === 'GraphQL request' ? { line, column } : { file, line, column };
}

function useOfNode(node: ConstDirectiveNode): DirectiveUse {
  return { name: node.name.value, args: objectOf(node.arguments ?? []), source: sourceOf(node) };
}

function argsOf(args: unknown): DirectiveUse['args'] {
  return isRecord(args) ? args : {};
}

/** Converts a rule from a builder, or a builder that was not called, to a directive use. */
function useOfBuilder(entry: unknown): DirectiveUse | undefined {
  const rule: unknown =
    typeof entry === 'function' && 'definition' in entry ? { definition: entry.definition, options: {} } : entry;
  return isRule(rule) ? { name: rule.definition.name, args: rule.options, rule } : undefined;
}

function useInList(entry: unknown): DirectiveUse {
  const { name = entry, args } = argsOf(entry);
  return useOfBuilder(entry) ?? { name: String(name), args: argsOf(args) };
}

/** Code-first schemas write `{ length: { min: 3 } }`, a list of those for each name, or `[{ name, args }]`. */
function usesInExtensions(directives: unknown): DirectiveUse[] {
  if (Array.isArray(directives) || useOfBuilder(directives)) return listOf(directives).map(useInList);
  return Object.entries(argsOf(directives)).flatMap(([name, uses]) =>
    listOf(uses).map((args) => useOfBuilder(args) ?? { name, args: argsOf(args) }),
  );
}

/**
 * A key that is equal for equivalent uses: GraphQL lets a value stand for a list of one, and keys come in any order.
 */
function fingerprint({ name, args }: DirectiveUse): string {
  const plain = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.length === 1 ? plain(value[0]) : value.map(plain);
    if (!isPlainObject(value)) return value instanceof RegExp ? String(value) : toJson(value);
    return Object.fromEntries(
      Object.keys(value)
        .sort()
        .map((key) => [key, plain(value[key])]),
    );
  };
  return name + JSON.stringify(plain(args));
}

/** The directives on an element, in source order. Schema tools copy those in extensions into the AST; they count once. */
export function directiveUses({ astNode, extensionASTNodes, extensions }: Directable): DirectiveUse[] {
  const written = astNode?.directives?.map(useOfNode) ?? [];
  for (const { directives = [] } of extensionASTNodes ?? []) written.push(...directives.map(useOfNode));
  if (!extensions.directives) return written;
  const known = new Set(written.map(fingerprint));
  return [
    ...written,
    ...usesInExtensions(extensions.directives).filter((use) => use.rule ?? !known.has(fingerprint(use))),
  ];
}
