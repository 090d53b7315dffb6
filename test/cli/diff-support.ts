import { Source } from 'graphql';
import { changesBetween } from '../../src/tools/cli/diff/changes';
import { schemaOfSdl } from '../../src/tools/cli/load/sdl';
import { readSchema } from '../../src/graphql/read/read-schema';

export const schemaOf = (sdl) => schemaOfSdl([new Source(sdl)], {}).schema;

export const readingOf = (sdl) => readSchema(schemaOf(sdl), {}, { knowsFunctions: false });

export function changesOf(old, next) {
  const readings = [readingOf(old), readingOf(next)] as const;
  expect(readings.flatMap(({ problems }) => problems)).toStrictEqual([]);
  return changesBetween(...readings);
}
