// Checks a reference or a key that starts at `parent` or `args`, at each place where its type is used.
import { isArgumentsType } from '../../core/hierarchy';
import type { Meaning } from '../../core/meaning';
import type { TypeModel } from '../../core/model';
import { printPath } from '../../core/path';
import type { Fault } from '../../core/problem';
import { pathBelowOrigin, type Reference } from '../../core/reference';
import { typesAround } from '../plan/survey';
import { pathFault, type VerifyContext } from './context';

function placesOf({ from }: Reference, { ownerShape, model }: VerifyContext): TypeModel[] {
  const leadsOut = from === 'parent' || from === 'args';
  return leadsOut && ownerShape?.kind === 'object' ? typesAround(from, ownerShape.name, model) : [];
}

/** What is declared about the referenced value, at each place. Nothing is known of the context and of a record. */
export function referencedMeanings(reference: Reference, context: VerifyContext): Meaning[] {
  const holders = reference.from ? placesOf(reference, context).map(({ meaning }) => meaning) : [context.ownerMeaning];
  return holders.map((holder) => holder.at(pathBelowOrigin(reference)));
}

/** With `mayBeMissing`, it is enough that one place has the path. */
export function outerPathFault(reference: Reference, context: VerifyContext, mayBeMissing: boolean): Fault | undefined {
  const { ownerShape } = context;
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
