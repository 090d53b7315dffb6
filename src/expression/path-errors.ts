// The errors of paths that only a server can meet: a form's expressions are checked already, and read no context.
import { fixedKey, type NodeOf, type PathSegment } from './ast';
import { refuse } from './error';

export const PATH_ERRORS = {
  unknownName({ name, column }: NodeOf<'name'>): never {
    return refuse(column, `Unknown name "${name}"`, 'Add it to values.');
  },
  missingInContext(segments: readonly PathSegment[], source: string): never {
    // A computed key is left out: it may be a client's secret.
    const path = segments.map((segment) => fixedKey(segment) ?? '*');
    throw new Error(`The context lacks "${path.join('.')}", which "${source}" reads. Provide it, or use ?. or ??.`);
  },
};
