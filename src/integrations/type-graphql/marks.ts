import type { Selection } from '../../core/groups';
import type { TypeMapping } from '../../core/mapping';
import type { SourceLocation } from '../../core/problem';
import type { Rule } from '../../core/rule';
import { lineageOf, type Class } from './classes';

/** What a decorator says. */
export type Statement =
  | { readonly kind: 'rule'; readonly rule: Rule }
  | { readonly kind: 'selection'; readonly selection: Selection }
  | { readonly kind: 'sequence'; readonly steps: TypeMapping['groupSequence'] }
  | { readonly kind: 'provider'; readonly provider: TypeMapping['groupProvider'] };

/** One use of a decorator. */
export type Mark = Statement & {
  readonly target: Class;
  /** Absent on the class itself. */
  readonly member: string | undefined;
  /** Set on a parameter. */
  readonly index: number | undefined;
  /** On a static member, a symbol or a parameter of the constructor, none of which GraphQL sees. */
  readonly isOutOfReach: boolean;
  readonly source: SourceLocation;
};

const marks = new WeakMap<Class, Mark[]>();

/** The marks on the class itself and on its own members, in source order. */
export function marksOf(target: Class): readonly Mark[] {
  return marks.get(target) ?? [];
}

export function marksInLineage(target: Class): Mark[] {
  return lineageOf(target).flatMap(marksOf);
}

export function standTogether(one: Mark, other: Mark): boolean {
  return one.member === other.member && one.index === other.index;
}

/** Decorators are applied member by member, each member's from the bottom up, and the class's last. */
export function addMark(mark: Mark): void {
  const own = marks.get(mark.target) ?? [];
  const below = mark.member === undefined ? 0 : own.findIndex((other) => standTogether(mark, other));
  own.splice(below < 0 ? own.length : below, 0, mark);
  marks.set(mark.target, own);
}
