// Checks the paths that rules name. One that starts at `parent` or `args` is checked wherever its type is used.
import { isArgumentsType } from '../../core/hierarchy';
import type { Meaning } from '../../core/meaning';
import type { TypeModel } from '../../core/model';
import { parsePath, printPath } from '../../core/path';
import type { Fault } from '../../core/problem';
import { pathBelowOrigin, type Reference } from '../../core/reference';
import { printShape, shapeAt, type FieldShapes, type Shape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { typesAround } from '../plan/survey';
import type { VerifyContext } from './names';

export function pathFault(text: string, ownerShape: Shape | undefined, fieldShapes: FieldShapes): Fault | undefined {
  const path = parsePath(text);
  if (path.length === 0) return { cause: `"${text}" names no field.`, mend: 'Name a sibling field.' };
  for (let length = 0; length < path.length; length++) {
    const shape = shapeAt(ownerShape, path.slice(0, length), fieldShapes);
    if (!shape || (shape.kind === 'scalar' && shape.types === undefined)) return undefined;
    if (shapeAt(shape, path.slice(length, length + 1), fieldShapes)) continue;
    const key = String(path[length]);
    const holder = length === 0 ? printShape(shape) : `"${printPath(path.slice(0, length))}" (${printShape(shape)})`;
    const fields = shape.kind === 'object' ? fieldShapes(shape.name)?.keys() : undefined;
    return {
      cause: `${holder} has no field "${key}".`,
      mend: suggestName(key, fields ?? [], 'Name a field that exists.'),
    };
  }
  return undefined;
}

function placesOf({ from }: Reference, { ownerShape, model }: VerifyContext): TypeModel[] {
  const leadsOut = from === 'parent' || from === 'args';
  return leadsOut && ownerShape?.kind === 'object' ? typesAround(from, ownerShape.name, model) : [];
}

/**
 * The type information of the referenced value, wherever the rule's type is used. The context and records have none.
 */
export function referencedMeanings(reference: Reference, context: VerifyContext): Meaning[] {
  const holders = reference.from ? placesOf(reference, context).map(({ meaning }) => meaning) : [context.ownerMeaning];
  return holders.map((holder) => holder.at(pathBelowOrigin(reference)));
}

/** With `mayBeMissing`, the path need exist in only one of the types that `parent` or `args` may stand for. */
export function referenceFault(reference: Reference, context: VerifyContext, mayBeMissing: boolean): Fault | undefined {
  const { ownerShape } = context;
  if (!reference.from) return pathFault(reference.path, ownerShape, context.fieldShapes);
  if (reference.from === 'parent' && ownerShape?.kind === 'object' && isArgumentsType(ownerShape.name))
    return { cause: 'The arguments of a field have no parent.', mend: 'Name the argument itself.' };
  const path = printPath(pathBelowOrigin(reference));
  const faults = placesOf(reference, context).map(({ meaning }) => pathFault(path, meaning.shape, context.fieldShapes));
  const fault = faults.find(Boolean);
  const isElsewhere = faults.includes(undefined);
  if (!fault || (isElsewhere && mayBeMissing)) return undefined;
  return {
    cause: `"${reference.path}" leads nowhere: ${fault.cause}`,
    mend: isElsewhere ? `If it may be missing there, write ?. before it. ${fault.mend}` : fault.mend,
  };
}
