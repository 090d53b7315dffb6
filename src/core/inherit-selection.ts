import type { Selection } from './groups';
import { choosesGroups, DEFAULT_GROUP, staticSteps } from './groups';
import type { LocatedSelection } from './mapping';

export interface InheritedSelection {
  readonly selection: LocatedSelection | undefined;
  /** The parents whose choices of groups cannot be combined. Start-up refuses them. */
  readonly conflicting?: readonly string[];
}

interface Parent extends InheritedSelection {
  readonly name: string;
  /** True for an interface's field with rules of its own, which run in `Default` unless it chooses otherwise. */
  readonly asksForDefault: boolean;
}

function choiceOf({ groups, sequence, provider, skip }: Selection): Selection {
  return { groups, sequence, provider, skip };
}

function isSameChoice(one: Selection, other: Selection): boolean {
  return one.provider === other.provider && JSON.stringify(choiceOf(one)) === JSON.stringify(choiceOf(other));
}

/** A field's own choice of groups wins. Without one, it validates the groups that any of its interfaces asks for. */
export function inheritSelection(own: LocatedSelection | undefined, parents: readonly Parent[]): InheritedSelection {
  const inherited = parents.flatMap(({ selection }) => selection ?? []);
  const nearest = own ?? inherited.at(-1);
  if (!nearest || inherited.length === 0) return { selection: nearest };
  const bail = own?.bail ?? inherited.findLast((one) => one.bail !== undefined)?.bail;
  const choosing = parents.filter(({ selection }) => selection && choosesGroups(selection));
  const choices = choosing.map(({ selection }) => selection as Selection);
  const [first] = choices;
  if (!first || (own && choosesGroups(own))) return { selection: { ...nearest, bail } };

  const selection = { ...nearest, ...choiceOf(first), bail };
  // `skip: false` turns validation back on.
  if (own?.skip === false && first.skip) return { selection: { ...own, bail } };
  if (choices.every(({ groups, skip }) => groups !== undefined && !skip)) {
    const implied = parents.some((one) => one.asksForDefault && !choosing.includes(one)) ? [DEFAULT_GROUP] : [];
    return { selection: { ...selection, groups: [...new Set([...implied, ...choices.flatMap(staticSteps).flat()])] } };
  }
  const agree = choices.every((one) => isSameChoice(one, first));
  return { selection, conflicting: agree ? undefined : choosing.map(({ name }) => name) };
}
