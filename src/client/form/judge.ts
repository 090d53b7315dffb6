import { DEFAULT_GROUP, type Groups } from '../../core/groups';
import { startsWithPath, type Path } from '../../core/path';
import type { Violation } from '../../core/violation';
import { BUILT_IN_RULE } from '../../engine/run/built-in-rule';
import { coerceObject, type Coercion } from './coerce';
import { whenAll, type Form, type Runner, type Verdict } from './form';
import { violationsOf } from './run';
import type { FormSpec } from './spec';

/** Finds a value's violations. */
export type Judge = (value: unknown) => Verdict;

export type CreateJudge = (form: Form, spec: FormSpec, runner: Runner, groups?: Groups) => Judge;

/** A coercion that adds what GraphQL would refuse to `refused`. */
export function coercionOf({ types, fromInputs, report }: Form, refused: Violation[]): Coercion {
  return {
    types,
    fromInputs,
    transforms: true,
    refuse: (path, failure) => void refused.push(report(BUILT_IN_RULE, failure, path)),
  };
}

/**
 * Whether a coercion error hides a violation at `path`: one on the refused value, inside it or on its list would
 * mislead.
 */
function hides({ path: refused }: Violation, path: Path): boolean {
  const isItsList = typeof refused[path.length] === 'number' && refused.length === path.length + 1;
  return refused.length > 0 && (isItsList ? startsWithPath(refused, path) : startsWithPath(path, refused));
}

/** Lists the coercion errors, and then the rules' violations in the rest of the value. */
export function joinVerdicts(refused: Violation[], verdicts: Verdict[]): Verdict {
  return whenAll(verdicts, (lists) => {
    const found = lists.flat().filter(({ path }) => !refused.some((one) => hides(one, path)));
    // A variable that is used twice may break the same rule twice.
    return [...new Map([...refused, ...found].map((one) => [JSON.stringify(one), one])).values()];
  });
}

export const createInputJudge: CreateJudge = (form, { type }, runner, groups = DEFAULT_GROUP) => {
  const { name } = type();
  const evaluate = runner(form, name, groups);
  return (value) => {
    const refused: Violation[] = [];
    const values = coerceObject(value, name, coercionOf(form, refused));
    return joinVerdicts(refused, values ? [violationsOf(form, evaluate, values)] : []);
  };
};
