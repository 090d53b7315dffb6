// Checks what an expression reads from `this`, `parent` and `args`, at each place where its rule is used.
import type { BoundRule } from '../../core/definition';
import { isArgumentsType } from '../../core/hierarchy';
import { Model, type TypeModel } from '../../core/model';
import type { Fault } from '../../core/problem';
import { isWrittenAlike } from '../../core/same-rule';
import { analyseExpression } from '../../expression/analyse';
import { checkExpression, type ExpressionFault } from '../../expression/check';
import type { ExpressionScope } from '../../expression/scope';
import { SURROUNDINGS } from '../plan/condition';
import { typesAround } from '../plan/survey';

const REPORTED_PLACES = 5;

/**
 * The schema's types that declare, inherit or copy the rule. Compares by content, since a printed schema inlines
 * copies.
 */
function typesWith(rule: BoundRule, model: Model): TypeModel[] {
  // A partial copy differs in `allowAbsent`.
  const optionsOf = ({ options }: BoundRule): object => ({ ...options, allowAbsent: undefined });
  const isCopy = (other: BoundRule): boolean =>
    other.definition === rule.definition && isWrittenAlike(optionsOf(other), optionsOf(rule));
  return model.allTypes.filter((type) => type.shapes && type.allRules.some(isCopy));
}

function lacksPath(faults: readonly ExpressionFault[], column: number): boolean {
  return faults.some(({ missing }) => missing?.column === column);
}

/** `unless` compares with the id of an update, which the input and the operation that create do not have. */
function toleratesMissingPaths(scope: ExpressionScope): boolean {
  return scope.isAbsenceUnknown === true;
}

/** The faults that can be seen on the rule's own type. */
export function ownTypeFaults(source: string, scope: ExpressionScope, rule: BoundRule, model: Model): Fault[] {
  if (!toleratesMissingPaths(scope)) return checkExpression(source, scope);
  const faultsOn = (self: ExpressionScope['self']): ExpressionFault[] =>
    checkExpression(source, { ...scope, self, variableMeanings: {} });
  return faultsOn(scope.self).filter(
    ({ missing }) =>
      !missing || typesWith(rule, model).every(({ meaning }) => lacksPath(faultsOn(meaning), missing.column)),
  );
}

export function surroundingFaults(source: string, scope: ExpressionScope, rule: BoundRule, model: Model): Fault[] {
  const { shape } = scope.self;
  if (shape?.kind !== 'object') return [];
  const used = analyseExpression(source).names.filter(
    (name) => SURROUNDINGS.includes(name) && scope.variables?.includes(name),
  );
  return used.flatMap((variable) => {
    if (variable === 'parent' && isArgumentsType(shape.name))
      return { cause: 'The arguments of a field have no parent.', mend: 'Read them from `this`.' };
    const places = typesAround(variable, shape.name, model);
    const faultsAt = ({ meaning }: TypeModel): ExpressionFault[] =>
      checkExpression(source, { ...scope, variableMeanings: { [variable]: meaning } });
    const byPlace = places.map(faultsAt);
    const isMissingEverywhere = (column: number): boolean =>
      byPlace.every((faults) => lacksPath(faults, column)) &&
      typesWith(rule, model)
        .flatMap(({ name }) => typesAround(variable, name, model))
        .every((place) => lacksPath(faultsAt(place), column));
    // Faults on the rule's own type are left out, since `ownTypeFaults` has accepted them.
    const own = checkExpression(source, scope).map(({ cause }) => cause);
    const faults = byPlace.flatMap((found, index) =>
      found.flatMap(({ cause, mend, missing }) => {
        if (own.includes(cause)) return [];
        const isElsewhere = missing !== undefined && !isMissingEverywhere(missing.column);
        if (isElsewhere && (toleratesMissingPaths(scope) || missing.isOptional)) return [];
        const where = `Where ${variable} is ${places[index]?.name ?? ''}: ${cause}`;
        return { cause: where, mend: isElsewhere ? `If it may be missing there, write ?. before it. ${mend}` : mend };
      }),
    );
    return faults.slice(0, REPORTED_PLACES);
  });
}
