import { inheritSelection, type InheritedSelection } from './inherit-selection';
import type { Declarations, TypeDeclaration } from './mapping';
import { borrowingsOf, type Borrowing } from './rules-of';
import { ownEntry } from './value-type';

export function isArgumentsType(name: string): boolean {
  return name.includes('.');
}

function declaresRules({ constraints = [], properties = {} }: TypeDeclaration): boolean {
  return [constraints, ...Object.values(properties)].some((rules) => rules.length > 0);
}

/** The declarations of all types, and which type inherits from which. */
export class Hierarchy {
  /** What each source says about each type. */
  readonly declarations = new Map<string, TypeDeclaration[]>();

  constructor(sources: readonly Declarations[]) {
    for (const source of sources) {
      for (const name of Object.keys(source)) {
        const known = this.declared(name);
        const declaration = source[name] as TypeDeclaration;
        if (!known.includes(declaration)) this.declarations.set(name, [...known, declaration]);
      }
    }
  }

  /** The `rulesOf` entries of a type and of the types that it extends. */
  borrowingsOf(name: string): Borrowing[] {
    const borrowings: Borrowing[] = [];
    for (const owner of this.lineageOf(name, [name]))
      for (const declaration of this.declared(owner)) borrowings.push(...borrowingsOf(declaration));
    return borrowings;
  }

  /**
   * The types from which this one takes rules and non-null markers, directly or not. `partial` carries down the chain.
   */
  lendersOf(name: string): Borrowing[] {
    const directOf = (one: string): Borrowing[] => [
      ...this.borrowingsOf(one),
      ...this.lineageOf(one, [one]).flatMap((owner) => this.declared(owner).flatMap((own) => own.copiedFrom ?? [])),
    ];
    const lenders = directOf(name);
    for (const { type, partial } of lenders)
      for (const next of directOf(type))
        if (!lenders.some((one) => one.type === next.type)) lenders.push({ ...next, partial: partial || next.partial });
    return lenders;
  }

  parentsOf(name: string): string[] {
    return this.declared(name).reduce<string[]>((parents, one) => parents.concat(one.extends ?? []), []);
  }

  /** The `@validate` settings of a field, or of one of its arguments, merged with the inherited ones. */
  selectionOf(name: string, argument?: string, seen: readonly string[] = []): InheritedSelection {
    const own = this.declared(name).map((one) => (argument ? ownEntry(one.selections, argument) : one.selection));
    const parents = seen.includes(name) ? [] : this.parentsOf(name);
    const inherited = parents.map((parent) => ({
      name: parent,
      ...this.selectionOf(parent, argument, [...seen, name]),
      asksForDefault: !argument && isArgumentsType(parent) && this.declared(parent).some(declaresRules),
    }));
    return inheritSelection(own.findLast(Boolean), inherited);
  }

  protected declared(name: string): readonly TypeDeclaration[] {
    return this.declarations.get(name) ?? [];
  }

  /**
   * The type and all that it extends, parents first. `chain` is an instance's class with its parents, nearest first.
   */
  protected lineageOf(name: string, chain: readonly string[]): string[] {
    const lineage: string[] = [];
    const seen = new Set<string>();
    const visit = (one: string): void => {
      if (seen.has(one)) return;
      seen.add(one);
      if (chain.includes(one)) chain.slice(chain.indexOf(one) + 1).forEach(visit);
      this.parentsOf(one).forEach(visit);
      lineage.push(one);
    };
    visit(name);
    return lineage;
  }
}
