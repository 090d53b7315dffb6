import type { Fault } from '../../core/problem';
import type { BoundRule } from '../../core/rule';
import { printShape, typesOfShape, type Shape } from '../../core/shape';
import { ANY, LIST, NUMBER, OBJECT, STRING, typeNames, type TypeSet } from '../../core/value-type';
import { acceptedTypes, reachesElements } from '../plan/traits';

const describeTypes = (types: TypeSet): string =>
  typeNames(types)
    .map((name) => `${name}s`)
    .join(' or ');

/** The shape of what the rule judges: the value, or its elements at some depth. */
export function judgedShape(rule: BoundRule, shape: Shape | undefined): Shape | undefined {
  return reachesElements(rule, shape) ? judgedShape(rule, shape.of) : shape;
}

function hint(accepted: TypeSet, actual: TypeSet): string {
  if (accepted === STRING && (actual & NUMBER) !== 0) return 'Use range to bound a number.';
  if ((accepted & (NUMBER | LIST)) !== 0 && actual === STRING) return 'Use length to bound the size of a string.';
  return 'Remove the rule, or use one that fits the type.';
}

export function mismatchFault(rule: BoundRule, shape: Shape | undefined, onObject: boolean): Fault | undefined {
  const accepted = acceptedTypes(rule);
  const actual = onObject ? OBJECT : typesOfShape(judgedShape(rule, shape));
  if ((accepted & actual) !== 0) return undefined;
  const here = shape && !onObject ? printShape(shape) : 'an object';
  return {
    cause: `${rule.definition.name} checks ${describeTypes(accepted)}, but this is ${here}.`,
    mend: hint(accepted, actual),
  };
}

/** Finds a rule that accepts no type in common with the rules before it, under some groups that run together. */
export function findConflict(
  rules: readonly BoundRule[],
  shape: Shape | undefined,
  askedTogether: readonly (readonly string[])[],
): (Fault & { rule: BoundRule }) | undefined {
  if (rules.length < 2) return undefined;
  const narrowing = rules.filter((rule) => acceptedTypes(rule) !== ANY && !mismatchFault(rule, shape, false));
  if (new Set(narrowing.map(acceptedTypes)).size < 2) return undefined;
  for (const groups of [
    ...narrowing.flatMap(({ memberOf }) => [...memberOf].map((group) => [group])),
    ...askedTogether,
  ]) {
    const running = narrowing.filter(({ memberOf }) => groups.some((group) => memberOf.has(group)));
    for (const [index, rule] of running.entries()) {
      const judged = judgedShape(rule, shape);
      const earlier = running.slice(0, index).filter((other) => judgedShape(other, shape) === judged);
      const common = earlier.reduce((types, other) => types & acceptedTypes(other), typesOfShape(judged));
      if ((common & acceptedTypes(rule)) !== 0) continue;
      const names = earlier.map(({ definition }) => definition.name).join(' and ');
      return {
        rule,
        cause: `${rule.definition.name} checks ${describeTypes(acceptedTypes(rule))}, but beside ${names} in the group ${groups.join(' with ')} the value can only be ${describeTypes(common)}.`,
        mend: 'Remove one of the rules, or put them into atLeastOneOf.',
      };
    }
  }
  return undefined;
}
