import type { Declarations, TypeDeclaration } from '../../core/mapping';
import { borrowingsOf } from '../../core/rules-of';
import { listOf, ownEntry } from '../../core/value-type';
import { attachedTo } from '../schema/attached';
import type { Input } from '../schema/inputs';

/**
 * Returns a reader of the declarations attached to an input and its parents. In a merged schema, a parent may share its
 * name with another parent or an unrelated input type. It is then renamed, so that their rules do not mix.
 */
export function createAttachedReader(inputs: readonly Input[]): (input: Input) => Declarations {
  const owners = new Map(inputs.map(({ name, holder }) => [name, attachedTo(holder).declaration]));
  const relinked = new Map<TypeDeclaration, TypeDeclaration>();

  const claim = (wanted: string, parent: TypeDeclaration): string => {
    let name = wanted;
    for (let number = 2; owners.has(name) && owners.get(name) !== parent; number++) name = `${wanted}#${number}`;
    owners.set(name, parent);
    return name;
  };

  return ({ name, holder }) => {
    const { declaration, parents } = attachedTo(holder);
    if (!declaration && !parents) return {};
    const nameOf = (wanted: string): string => {
      const parent = ownEntry(parents, wanted);
      return parent ? claim(wanted, parent) : wanted;
    };
    const relink = (one: TypeDeclaration): TypeDeclaration => {
      const linked = relinked.get(one) ?? {
        ...one,
        extends: listOf(one.extends ?? []).map(nameOf),
        rulesOf: borrowingsOf(one).map(({ type, partial }) => ({ type: nameOf(type), partial })),
        copiedFrom: one.copiedFrom?.map(({ type, partial }) => ({ type: nameOf(type), partial })),
      };
      relinked.set(one, linked);
      return linked;
    };
    const entries = Object.entries(parents ?? {}).map(([wanted, parent]) => [nameOf(wanted), relink(parent)] as const);
    return Object.fromEntries(declaration ? [...entries, [name, relink(declaration)]] : entries);
  };
}
