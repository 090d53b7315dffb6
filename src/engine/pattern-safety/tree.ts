import type { AST } from '@eslint-community/regexpp';

/** A node that matches one character. */
export type Atom = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

/** A lookbehind matches from right to left. */
export function runsBackward(node: AST.Node): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.type === 'Assertion') return outer.kind === 'lookbehind';
  }
  return false;
}

/** The elements from the one matched last to the one matched first, which is the order that chains are built in. */
export function lastToFirst({ elements }: AST.Alternative, backward: boolean): readonly AST.Element[] {
  return backward ? elements : elements.toReversed();
}
