// Finds comparisons that can never match. Such a rule refuses every value, or accepts the very value that it forbids.
import type { BoundRule } from '../../core/definition';
import { Meaning } from '../../core/meaning';
import type { Fault } from '../../core/problem';
import { receivesOf } from '../../core/rule';
import { printShape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { isRecord, listOf } from '../../core/value-type';
import { canMeet, comparableTypes, typesOfConstant } from '../../values/read';
import type { VerifyContext } from './names';
import { showGiven } from './options';
import { referencedMeanings } from './paths';

function enumFault(value: unknown, { shape }: Meaning): Fault | undefined {
  if (shape?.kind !== 'enum' || shape.values.includes(value as string)) return undefined;
  const name = String(value as string);
  return { cause: `The enum ${shape.name} has no value "${name}".`, mend: suggestName(name, shape.values) };
}

/** Why no value of this type can equal the constant. `isName` marks an unknown enum value, which is always a fault. */
function mismatches(value: unknown, meaning: Meaning, context: VerifyContext): (Fault & { isName?: true })[] {
  const { shape } = meaning;
  if (!shape || value === null || value === undefined) return [];
  if (shape.kind === 'list') return listOf(value).flatMap((element) => mismatches(element, meaning.element, context));
  const fields = shape.kind === 'object' ? context.fieldShapes(shape.name) : undefined;
  if (fields && isRecord(value))
    return Object.entries(value).flatMap(([name, field]) =>
      fields.has(name)
        ? mismatches(field, meaning.field(name), context)
        : { cause: `${shape.name} has no field "${name}".`, mend: suggestName(name, fields.keys()) },
    );
  const unknownName = enumFault(value, meaning);
  if (unknownName) return [{ ...unknownName, isName: true }];
  if (canMeet(comparableTypes(meaning, 'equality'), typesOfConstant(value))) return [];
  const cause = `A value of type ${printShape(shape)} never equals ${showGiven(value)}.`;
  return [
    {
      cause,
      mend: typeof value === 'string' ? 'Write it without quotes.' : "Write it as a value of the field's type.",
    },
  ];
}

function canBeCompared(one: Meaning, other: Meaning, purpose: 'equality' | 'order'): boolean {
  const enums = [one.shape, other.shape].flatMap((shape) => (shape?.kind === 'enum' ? [shape.values] : []));
  if (purpose === 'equality' && enums.length === 2) return enums[0]?.some((name) => enums[1]?.includes(name)) === true;
  return canMeet(comparableTypes(one, purpose), comparableTypes(other, purpose));
}

function referenceFaults(rule: BoundRule, context: VerifyContext): Fault[] {
  const { meaning } = context;
  return [...rule.refs].flatMap(([name, reference]) => {
    const { path } = reference;
    const type = rule.definition.options[name]?.type;
    if (receivesOf(rule) !== 'comparable' || (type !== 'bound' && type !== 'value')) return [];
    const sibling = referencedMeanings(reference, context).find(
      (one) => one.shape && !canBeCompared(meaning.innermost, one.innermost, type === 'bound' ? 'order' : 'equality'),
    );
    if (!meaning.shape || !sibling?.shape) return [];
    return {
      cause: `${rule.definition.name} cannot compare this ${printShape(meaning.shape)} with "${path}", which is ${printShape(sibling.shape)}.`,
      mend: 'Refer to a field of the same type.',
    };
  });
}

export function comparisonFaults(rule: BoundRule, context: VerifyContext): Fault[] {
  const { comparesWith } = rule.definition;
  if (!comparesWith) return rule.refs.size > 0 ? referenceFaults(rule, context) : [];
  const { values, refuses } = comparesWith(rule.options);
  const byValue = values.map((value) => mismatches(value, context.meaning, context));
  // A list of choices still works if one of them is of another type.
  const isUseless = refuses || byValue.every((faults) => faults.length > 0);
  const faults = byValue.flat().filter(({ isName }) => isName ?? isUseless);
  return [...faults.map(({ cause, mend }) => ({ cause, mend })), ...referenceFaults(rule, context)];
}
