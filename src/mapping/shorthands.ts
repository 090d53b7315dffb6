import { suitsOption } from '../core/option';
import { Reference } from '../core/reference';
import { showGiven } from '../engine/verify/options';
import type { RuleDraft } from './read-context';

const REFERENCES = { propertyPath: 'value', minPropertyPath: 'min', maxPropertyPath: 'max', ibanPropertyPath: 'iban' };

export function takesExactly({ name, options }: RuleDraft['definition']): boolean {
  return (name === 'length' || name === 'count') && 'min' in options && 'max' in options && !('exactly' in options);
}

function referencesOf({ options }: RuleDraft['definition']): [string, string][] {
  return Object.entries(REFERENCES).filter(([option, target]) => target in options && !(option in options));
}

/** The options that exist only in mapping files, such as `propertyPath` and `exactly`. */
export function shorthandsOf(definition: RuleDraft['definition']): string[] {
  return [...referencesOf(definition).map(([option]) => option), ...(takesExactly(definition) ? ['exactly'] : [])];
}

function setFromShorthand(draft: RuleDraft, shorthand: string, target: string, value: unknown): void {
  if (draft.take(target) !== undefined) {
    const cause = `${draft.definition.name} has both "${shorthand}" and "${target}".`;
    draft.refuse(shorthand, { cause, mend: 'Keep one of them.' });
  }
  draft.options.set(target, value);
}

export function expandShorthands(draft: RuleDraft, skipIfSiblingInvalid: boolean): void {
  for (const [option, target] of referencesOf(draft.definition)) {
    const path = draft.take(option);
    if (path === undefined) continue;
    if (typeof path !== 'string' || path === '')
      draft.refuse(option, { cause: `"${option}" is no path.`, mend: 'Give the name of a sibling field.' });
    setFromShorthand(draft, option, target, new Reference(String(path as string), skipIfSiblingInvalid));
  }
  const exactly = takesExactly(draft.definition) ? draft.take('exactly') : undefined;
  if (exactly === undefined) return;
  if (suitsOption({ type: 'int', min: 0 }, exactly))
    for (const target of ['min', 'max']) setFromShorthand(draft, 'exactly', target, exactly);
  else
    draft.refuse('exactly', {
      cause: `The option "exactly" of ${draft.definition.name} cannot be ${showGiven(exactly)}.`,
      mend: 'Give a whole number of at least 0.',
    });
}
