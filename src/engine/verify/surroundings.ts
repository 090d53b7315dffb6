// Checks what an expression reads from `parent` and `args`, at each place where its type is used.
import { isArgumentsType, Model, type TypeModel } from '../../core/model';
import type { Fault } from '../../core/problem';
import { analyseExpression } from '../../expression/analyse';
import { checkExpression } from '../../expression/check';
import type { ExpressionScope } from '../../expression/scope';
import { SURROUNDINGS } from '../plan/condition';
import { holdersIn } from '../plan/survey';

const REPORTED_PLACES = 5;
const holdersByModel = new WeakMap<Model, ReadonlyMap<string, readonly string[]>>();

function holdersOf(name: string, model: Model): readonly string[] {
  if (!holdersByModel.has(model)) holdersByModel.set(model, holdersIn(model));
  return holdersByModel.get(model)?.get(name) ?? [];
}

function placesOf(variable: string, type: string, model: Model): TypeModel[] {
  if (variable === 'parent') return [...new Set(holdersOf(type, model))].map((name) => model.type(name));
  const reached = new Set([type]);
  for (const name of reached) for (const holder of holdersOf(name, model)) reached.add(holder);
  return [...reached].filter(isArgumentsType).map((name) => model.type(name));
}

/** `isLenient` lets a path be missing at some of the places, as `?.` does. */
export function surroundingFaults(source: string, scope: ExpressionScope, model: Model, isLenient: boolean): Fault[] {
  const { shape } = scope.self;
  if (shape?.kind !== 'object') return [];
  const used = analyseExpression(source).names.filter(
    (name) => SURROUNDINGS.includes(name) && scope.variables?.includes(name),
  );
  return used.flatMap((variable) => {
    if (variable === 'parent' && isArgumentsType(shape.name))
      return { cause: 'The arguments of a field have no parent.', mend: 'Read them from `this`.' };
    const places = placesOf(variable, shape.name, model);
    const byPlace = places.map(({ meaning }) =>
      checkExpression(source, { ...scope, variableMeanings: { [variable]: meaning } }),
    );
    const isMissingEverywhere = (column: number): boolean =>
      byPlace.every((faults) => faults.some(({ missing }) => missing?.column === column));
    const faults = byPlace.flatMap((own, index) =>
      own.flatMap(({ cause, mend, missing }) => {
        const isElsewhere = missing !== undefined && !isMissingEverywhere(missing.column);
        if (isElsewhere && (isLenient || missing.isOptional)) return [];
        const where = `Where ${variable} is ${places[index]?.name ?? ''}: ${cause}`;
        return { cause: where, mend: isElsewhere ? `If it may be missing there, write ?. before it. ${mend}` : mend };
      }),
    );
    return faults.slice(0, REPORTED_PLACES);
  });
}
