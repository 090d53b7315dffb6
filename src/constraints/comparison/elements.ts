import type { Failure } from '../../core/check';
import type { Path } from '../../core/path';
import type { Shape } from '../../core/shape';

/**
 * Judges each element where the schema says list, as the engine does. For a rule that learns only with the value at
 * hand whether it is about the list or its elements, or that has work to share between them.
 */
export function judgeElements(
  value: unknown,
  shape: Shape | undefined,
  judge: (element: unknown) => Failure | undefined,
  path: Path = [],
): Failure[] {
  if (shape?.kind === 'list' && Array.isArray(value)) {
    return value.flatMap((element, index) => judgeElements(element, shape.of, judge, [...path, index]));
  }
  const failure = value === null || value === undefined ? undefined : judge(value);
  return failure ? [{ ...failure, path }] : [];
}
