import type { BoundRule } from '../../core/definition';
import { Meaning } from '../../core/meaning';
import type { Fault } from '../../core/problem';
import { printShape, typesOfShape } from '../../core/shape';
import { ANY, LIST, NUMBER, OBJECT, STRING, typeNames, type TypeSet } from '../../core/value-type';
import { acceptedTypes, judgedMeaning } from '../plan/type-tests';

const describeTypes = (types: TypeSet): string =>
  typeNames(types)
    .map((name) => `${name}s`)
    .join(' or ');

function hint({ definition }: BoundRule, accepted: TypeSet, actual: TypeSet): string {
  if (definition.adviceOnOtherTypes) return definition.adviceOnOtherTypes;
  if (accepted === STRING && (actual & NUMBER) !== 0) return 'Use range to bound a number.';
  if ((accepted & LIST) !== 0 && actual === STRING) return 'Use length to bound the size of a string.';
  if ((accepted & NUMBER) !== 0 && actual === STRING)
    return 'Use length to bound the size of a string. If it holds a number, add decimal.';
  return 'Remove the rule, or use one that fits the type.';
}

export function mismatchFault(rule: BoundRule, meaning: Meaning, onObject: boolean): Fault | undefined {
  const accepted = acceptedTypes(rule, meaning);
  const { shape } = meaning;
  const actual = onObject ? OBJECT : typesOfShape(judgedMeaning(rule, meaning).shape);
  const { name, transform } = rule.definition;
  // To a rule an enum value is its name, but a changed name would be no value of the enum.
  const changesEnum = transform && accepted !== ANY && judgedMeaning(rule, meaning).shape?.kind === 'enum';
  if ((accepted & actual) !== 0 && !changesEnum) return undefined;
  const here = shape && !onObject ? printShape(shape) : 'an object';
  return {
    cause: `${name} ${transform ? 'changes' : 'checks'} ${describeTypes(accepted)}, but this is ${here}.`,
    mend: transform ? 'Remove it.' : hint(rule, accepted, actual),
  };
}

/** Finds a rule that accepts no type in common with the rules before it, under some groups that run together. */
export function findConflict(
  rules: readonly BoundRule[],
  meaning: Meaning,
  askedTogether: readonly (readonly string[])[],
): (Fault & { rule: BoundRule }) | undefined {
  // What a scalar's `read` gives may have another type than the parsed value.
  if (rules.length < 2 || meaning.innermost.read) return undefined;
  const accepted = (rule: BoundRule): TypeSet => acceptedTypes(rule, meaning);
  const narrowing = rules.filter(
    (rule) => !rule.definition.transform && accepted(rule) !== ANY && !mismatchFault(rule, meaning, false),
  );
  if (new Set(narrowing.map(accepted)).size < 2) return undefined;
  for (const groups of [
    ...narrowing.flatMap(({ memberOf }) => [...memberOf].map((group) => [group])),
    ...askedTogether,
  ]) {
    const running = narrowing.filter(({ memberOf }) => groups.some((group) => memberOf.has(group)));
    for (const [index, rule] of running.entries()) {
      const judged = judgedMeaning(rule, meaning);
      const earlier = running.slice(0, index).filter((other) => judgedMeaning(other, meaning) === judged);
      const common = earlier.reduce((types, other) => types & accepted(other), typesOfShape(judged.shape));
      if ((common & accepted(rule)) !== 0) continue;
      const names = earlier.map(({ definition }) => definition.name).join(' and ');
      return {
        rule,
        cause: `${rule.definition.name} checks ${describeTypes(accepted(rule))}, but beside ${names} in the group ${groups.join(' with ')} the value can only be ${describeTypes(common)}.`,
        mend: 'Remove one of the rules, or put them into atLeastOneOf.',
      };
    }
  }
  return undefined;
}
