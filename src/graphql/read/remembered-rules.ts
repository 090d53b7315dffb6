// Some schema tools, such as Pothos's add-graphql, copy a field's resolver and extensions but drop its directives.
// Validating such a copy would replace a whole check by a weaker one, so the rules travel in the extensions too.
import type { Declarations, TypeDeclaration } from '../../core/mapping';
import { listOf, ownEntry } from '../../core/value-type';
import { attach } from '../schema/attached';
import type { Input } from '../schema/inputs';

function saysNothing(part: unknown): boolean {
  return listOf(part ?? []).length === 0;
}

/** Fills the empty parts of a declaration from `earlier`. Fields that have been removed are not restored. */
export function filledFrom(declaration: TypeDeclaration, earlier: TypeDeclaration | undefined): TypeDeclaration {
  if (!earlier) return declaration;
  const { properties = {}, selections } = declaration;
  const names = Object.keys(properties);
  const rulesOf = (name: string): (typeof properties)[string] | undefined =>
    saysNothing(properties[name]) ? ownEntry(earlier.properties, name) : properties[name];
  const selected = Object.entries({ ...earlier.selections, ...selections }).filter(([name]) => names.includes(name));
  return {
    ...earlier,
    ...Object.fromEntries(Object.entries(declaration).filter(([, part]) => !saysNothing(part))),
    extends: declaration.extends ?? earlier.extends,
    properties: Object.fromEntries(names.map((name) => [name, rulesOf(name) ?? []])),
    selections: Object.fromEntries(selected),
  };
}

/** Stores the declarations from each input's directives in its extensions. */
export function rememberWritten({ inputs, written }: { inputs: readonly Input[]; written: Declarations }): void {
  for (const { name, holder } of inputs) if (written[name]) attach(holder, { written: written[name] });
}
