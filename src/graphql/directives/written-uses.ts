import { Kind, visit, type ASTNode, type DirectiveNode, type DocumentNode } from 'graphql';
import { coordinateOf } from '../../core/model';
import type { SourceLocation } from '../../core/problem';
import { sourceOf } from './uses';

/** A directive where it stands in SDL, before any schema is built. */
export interface WrittenUse {
  readonly node: DirectiveNode;
  readonly holder: ASTNode;
  readonly coordinate: string;
  readonly source: SourceLocation | undefined;
}

export function writtenUses(document: DocumentNode): WrittenUse[] {
  const uses: WrittenUse[] = [];
  visit(document, {
    Directive(node, _key, _parent, _path, ancestors) {
      const nodes = ancestors.filter((one): one is ASTNode => 'kind' in one);
      const [first = 'schema', ...rest] = nodes.flatMap((one) => ('name' in one && one.name ? one.name.value : []));
      const coordinate = rest.reduce((outer, inner) => coordinateOf(outer, inner), first);
      uses.push({ node, holder: nodes.at(-1) ?? document, coordinate, source: sourceOf(node) });
    },
  });
  return uses;
}

const INPUTS: readonly Kind[] = [
  Kind.INPUT_VALUE_DEFINITION,
  Kind.INPUT_OBJECT_TYPE_DEFINITION,
  Kind.INPUT_OBJECT_TYPE_EXTENSION,
];

export function isOnInput({ holder }: WrittenUse): boolean {
  return INPUTS.includes(holder.kind);
}

/** True on an input, and on a field with arguments. */
export function standsWhereRulesDo(use: WrittenUse): boolean {
  return isOnInput(use) || (use.holder.kind === Kind.FIELD_DEFINITION && (use.holder.arguments?.length ?? 0) > 0);
}

export function argumentNames({ node }: WrittenUse): string[] {
  return node.arguments?.map(({ name }) => name.value) ?? [];
}
