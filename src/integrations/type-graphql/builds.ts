import { getMetadataStorage } from 'type-graphql';
import { throwIfAny } from '../../core/problem';
import type { Storage } from './metadata';
import { labelOf, problemAt } from './misplaced';
import { readDecorators, type DecoratorReading } from './read-decorators';

/** The key of a build option that takes the reading. A build without it enforces no rule. */
export const ON_READING = Symbol('on reading');

export interface Watched {
  readonly [ON_READING]?: (reading: DecoratorReading) => void;
}

const watched = new WeakSet<Storage>();

function refusePlainBuild({ used: [first], problems }: DecoratorReading): void {
  throwIfAny(
    first
      ? [
          problemAt(first, {
            cause: `type-graphql's buildSchema would ignore ${labelOf(first)} and every other rule.`,
            mend: "Call buildValidatedSchema from 'graphql-verdict/type-graphql' instead, with the same options.",
          }),
        ]
      : problems,
  );
}

/**
 * type-graphql has no hook, but each of its builds starts by cloning the storage and completing the clone. That is the
 * one moment at which inherited resolvers and roles are known, and at which a refusal leaves none of its state behind.
 */
export function watchBuilds(): void {
  const storage = getMetadataStorage();
  if (watched.has(storage)) return;
  watched.add(storage);
  const clone = storage.clone.bind(storage);
  storage.clone = (): Storage => {
    const copy = clone();
    const complete = copy.build.bind(copy);
    copy.build = (options): void => {
      complete(options);
      ((options as Watched)[ON_READING] ?? refusePlainBuild)(readDecorators(copy, options));
    };
    return copy;
  };
}
