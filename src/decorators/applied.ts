import type { Rule } from '../core/definition';
import type { Selection } from '../core/groups';
import type { TypeMapping } from '../core/mapping';
import type { SourceLocation } from '../core/problem';
import type { StoredOptions } from '../core/stored';
import { lineageOf, type Class } from './classes';

/** What a decorator declares. */
export type Declared =
  | { readonly kind: 'rule'; readonly rule: Rule }
  | { readonly kind: 'selection'; readonly selection: Selection }
  | { readonly kind: 'sequence'; readonly steps: TypeMapping['groupSequence'] }
  | { readonly kind: 'provider'; readonly provider: TypeMapping['groupProvider'] }
  | { readonly kind: 'stored'; readonly stored: StoredOptions }
  | {
      readonly kind: 'rulesOf';
      readonly getClass: () => Class;
      readonly partial: boolean;
      /** Set by a framework that has copied the class's fields, with their decorators. */
      readonly isCopy?: boolean;
    };

/** One use of a decorator. */
export type AppliedDecorator = Declared & {
  readonly target: Class;
  /** Absent on the class itself. */
  readonly member: string | undefined;
  /** Set on a parameter. */
  readonly index: number | undefined;
  /** True on a static member, a symbol or a parameter of the constructor. */
  readonly isHiddenFromGraphQL: boolean;
  readonly source: SourceLocation;
};

const byClass = new Map<Class, AppliedDecorator[]>();
const listeners: ((applied: AppliedDecorator) => void)[] = [];

/** Lets an integration act while a class is being defined, before its framework can build or copy it. */
export function onDecoratorApplied(listener: (applied: AppliedDecorator) => void): void {
  listeners.push(listener);
}

export function decoratedClasses(): Class[] {
  return [...byClass.keys()];
}

/** The decorators on the class itself and on its own members, in source order. */
export function decoratorsOf(target: Class): readonly AppliedDecorator[] {
  return byClass.get(target) ?? [];
}

export function decoratorsInLineage(target: Class): AppliedDecorator[] {
  return lineageOf(target).flatMap(decoratorsOf);
}

export function areOnSameMember(one: AppliedDecorator, other: AppliedDecorator): boolean {
  return one.member === other.member && one.index === other.index;
}

/** Restores source order: TypeScript applies each member's decorators from the bottom up, and the class's last. */
export function recordDecorator(applied: AppliedDecorator): void {
  const own = byClass.get(applied.target) ?? [];
  const below = applied.member === undefined ? 0 : own.findIndex((other) => areOnSameMember(applied, other));
  own.splice(below < 0 ? own.length : below, 0, applied);
  byClass.set(applied.target, own);
  for (const listener of listeners) listener(applied);
}

/** The class that `@RulesOf` names. Undefined if it was given the class itself, or a class that an import cycle hides. */
export function namedClassOf({ getClass }: { getClass: () => Class }): Class | undefined {
  const isArrow = typeof getClass === 'function' && !Object.hasOwn(getClass, 'prototype');
  const found: unknown = isArrow || /^function\s*\(/.test(String(getClass)) ? getClass() : undefined;
  return typeof found === 'function' ? (found as Class) : undefined;
}

/** The classes whose rules `@RulesOf` brings to the class itself. */
export function borrowedClassesOf(target: Class): { from: Class; partial: boolean; isCopy?: boolean }[] {
  return decoratorsOf(target).flatMap((applied) => {
    const from = applied.kind === 'rulesOf' ? namedClassOf(applied) : undefined;
    return from && applied.kind === 'rulesOf' ? { from, partial: applied.partial, isCopy: applied.isCopy } : [];
  });
}
