/** Operator precedence, as in Symfony's ExpressionLanguage. A higher number binds tighter. */
export const PRECEDENCE = {
  or: 10,
  xor: 12,
  and: 15,
  '==': 20,
  '!=': 20,
  '<': 20,
  '<=': 20,
  '>': 20,
  '>=': 20,
  in: 20,
  'not in': 20,
  contains: 20,
  'starts with': 20,
  'ends with': 20,
  matches: 20,
  '..': 25,
  '+': 30,
  '-': 30,
  '~': 40,
  '*': 60,
  '/': 60,
  '%': 60,
  '**': 200,
} as const;

export type BinaryOperator = Exclude<keyof typeof PRECEDENCE, 'matches'> | '??' | '?:';
export type UnaryOperator = 'not' | '-' | '+' | 'length';

/** One property or index access in a path. The key of `.name` is a literal. */
export interface PathSegment {
  readonly key: Node;
  readonly optional: boolean;
}

/** `column` counts from 1, and is the operator's where there is one. */
export type Node = { readonly column: number } & (
  | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean | null }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'hash'; readonly keys: readonly string[]; readonly items: readonly Node[] }
  | { readonly kind: 'path'; readonly base: Node; readonly segments: readonly PathSegment[] }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Node }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Node; readonly right: Node }
  | { readonly kind: 'matches'; readonly operand: Node; readonly pattern: RegExp }
  | { readonly kind: 'conditional'; readonly test: Node; readonly yes: Node; readonly no: Node }
);

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export function isName(node: Node, name: string): boolean {
  return node.kind === 'name' && node.name === name;
}

/** The key of a segment, if it is written out. */
export function fixedKey({ key }: PathSegment): string | undefined {
  return key.kind === 'literal' ? String(key.value) : undefined;
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'literal':
    case 'name':
      return [];
    case 'list':
    case 'hash':
      return node.items;
    case 'path':
      return [node.base, ...node.segments.map((segment) => segment.key)];
    case 'unary':
    case 'matches':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'conditional':
      return [node.test, node.yes, node.no];
  }
}
