// Validates an operation's variables through the field arguments that they fill.
import { printPath, startsWithPath, type PathKey } from '../../core/path';
import { toJson } from '../../core/template';
import { isRecord, ownEntry } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import { coerceObject } from './coerce';
import { whenAll, type Values, type Verdict } from './form';
import { coercionOf, joinVerdicts, type CreateJudge } from './judge';
import { violationsOf } from './run';
import type { CallSpec } from './spec';

function argumentsOf({ args, variables }: CallSpec, values: Values): unknown {
  const filled = toJson(args) as Values;
  for (const [name, ...path] of variables) {
    const key = path.pop() as PathKey;
    path.reduce((holder, step) => holder[step] as Values, filled)[key] = ownEntry(values, name);
  }
  return filled;
}

/** Maps a violation's path from the arguments to the variables. A path outside any variable becomes empty. */
function inVariables(violation: Violation, { variables }: CallSpec): Violation {
  const use = variables.find(([, ...at]) => startsWithPath(violation.path, at));
  const path = use ? [use[0], ...violation.path.slice(use.length - 1)] : [];
  return { ...violation, path, propertyPath: printPath(path) };
}

export const createOperationJudge: CreateJudge = (form, { type, calls = [] }, runner) => {
  const { name, fields } = type();
  const judges = calls.map((call) => {
    const field = call.field().name;
    const evaluate = runner(form, field);
    return (values: Values, isWhole: boolean): Verdict => {
      if (call.conditions?.some(([variable, wanted]) => values[variable] !== wanted)) return [];
      // The arguments are coerced again, since a variable may be null where its argument may not.
      const refused: Violation[] = [];
      const args = coerceObject(argumentsOf(call, values), field, { ...coercionOf(form, refused), fromInputs: false });
      const found = violationsOf(form, evaluate, args ?? {});
      return whenAll([found], (lists) =>
        (isWhole && refused.length > 0 ? refused : lists.flat()).map((one) => inVariables(one, call)),
      );
    };
  });

  return (given) => {
    // A server ignores variables that the operation does not have.
    const variables = given ?? {};
    const known = isRecord(variables)
      ? Object.fromEntries(Object.entries(variables).filter(([key]) => ownEntry(fields, key)))
      : variables;
    const refused: Violation[] = [];
    // Transforms run later, because each argument that a variable fills has its own.
    const values = coerceObject(known, name, { ...coercionOf(form, refused), transforms: false });
    return joinVerdicts(refused, values ? judges.map((judge) => judge(values, refused.length === 0)) : []);
  };
};
