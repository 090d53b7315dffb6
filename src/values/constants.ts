// Works out which input values equal a rule's constant, for tools that have no input to compare it with.
import { Meaning } from '../core/meaning';
import { Aliases, Numeral } from './interpreted';
import { isWhole } from './numbers';
import { constantFor, interpret } from './read';

/** All the names that share an enum value with `name`, or else just `name`. */
export function namesAlike(name: string, { shape }: Meaning): readonly string[] {
  const all = shape?.kind === 'enum' ? shape.names?.values() : undefined;
  return [...(all ?? [])].find((names) => names.includes(name)) ?? [name];
}

function isId({ shape }: Meaning): boolean {
  return shape?.kind === 'scalar' && shape.name === 'ID';
}

/** What `comparable` gives for a value that equals the constant. */
export function valueOfConstant(written: unknown, outer: Meaning): unknown {
  if (Array.isArray(written)) return written.map((part) => valueOfConstant(part, outer));
  const meaning = outer.innermost;
  if (typeof written === 'number' && meaning.notation?.kind === 'decimal') return new Numeral(String(written));
  const text = isId(meaning) && isWhole(written) ? String(written) : written;
  if (typeof text !== 'string' || meaning.read) return constantFor(written, meaning);
  if (meaning.shape?.kind !== 'enum') return interpret(text, meaning);
  const names = namesAlike(text, meaning);
  return names.length > 1 ? new Aliases(names) : text;
}

/** Whether one value can be sent in more ways than can be listed, as `"1.5"` and `"1.50"`. */
export function hasOpenSpelling({ notation }: Meaning): boolean {
  return notation?.kind === 'decimal' || (notation?.read ?? notation?.readInstant) !== undefined;
}

/** The JSON values that equal a text, number or boolean. Unless `hasOpenSpelling`, there are no others. */
export function spellingsOf(written: unknown, meaning: Meaning): readonly unknown[] {
  if (typeof written === 'string') return namesAlike(written, meaning);
  return [isId(meaning) && isWhole(written) ? String(written) : written];
}
