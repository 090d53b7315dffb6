// Compiles the parts of an expression that read a database's record: `stored.status`, `record.ownerId`.
import { UNKNOWN_MEANING } from '../core/meaning';
import { withoutInterpretation } from '../values/interpreted';
import { comparableColumn, meaningOfColumn } from '../values/records';
import { fixedKey, type NodeOf, type PathSegment } from './ast';
import { readKey } from './operators';
import { refusePromise, type Closure, type Compiler, type Use } from './paths';
import { meaningAfter, meaningOf } from './scope';

/** The variable whose value, if it has one, is a function that hears of a missing property in place of an error. */
export const ON_MISSING = '#onMissing';

/** A null in a record is data, so a path through it gives null. A property that is not there is the server's fault. */
export function compileRecordPath(
  { name }: NodeOf<'name'>,
  segments: readonly PathSegment[],
  use: Use,
  { source, scope, compile }: Compiler,
): Closure {
  const reads = segments.map(({ key, optional }, index) => ({
    key: compile(key, { as: 'operand' }),
    isOptional: use.hasFallback === true || optional || segments[index + 1]?.optional,
  }));
  const start = name === 'stored' && segments.length > 0 ? scope.self : UNKNOWN_MEANING;
  const field = segments.reduce((outer, segment) => meaningAfter(outer, fixedKey(segment)), start);
  const meaning = meaningOfColumn(field, use.comparedWith ? meaningOf(use.comparedWith, scope) : UNKNOWN_MEANING);
  const absent = use.absent ?? null;

  return (self, value, context, variables) => {
    let found: unknown = variables?.[name]?.value ?? null;
    for (let index = 0, next; (next = reads[index]); index++) {
      const key = next.key(self, value, context, variables);
      if (key === undefined) return undefined;
      if (found === null) return absent;
      const isList = Array.isArray(found);
      found = readKey(found, key);
      refusePromise(found, source);
      if (found !== undefined) continue;
      // An element past the end of a list is no column that a query has left out.
      if (next.isOptional || (isList && typeof withoutInterpretation(key) !== 'string')) return absent;
      // A computed key is left out: it may be a client's secret.
      const path = segments.slice(0, index + 1).map((segment) => fixedKey(segment) ?? '*');
      const message = `The record lacks "${path.join('.')}", which "${source}" reads. Let the lookup return it, or use ?. or ??.`;
      const onMissing = variables?.[ON_MISSING]?.value as ((message: string) => void) | undefined;
      if (!onMissing) throw new Error(message);
      onMissing(message);
      return absent;
    }
    return use.as === 'parsed' ? found : comparableColumn(found, meaning);
  };
}
