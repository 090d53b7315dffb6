import { buildASTSchema, parse } from 'graphql';
import { publishedOptions } from '../../../graphql/publish/published-options';
import { printPublishedSdl } from '../../../graphql/publish/published-sdl';
import { readSchema, type SchemaReading } from '../../../graphql/read/read-schema';

function isPublished({ schema }: SchemaReading): boolean {
  return publishedOptions(schema) !== undefined;
}

function asPublished(reading: SchemaReading): SchemaReading {
  if (isPublished(reading)) return reading;
  const document = parse(printPublishedSdl(reading.schema, reading), { noLocation: true });
  return readSchema(buildASTSchema(document, { assumeValid: true }), {}, { knowsFunctions: false });
}

/**
 * If one schema was pulled, reduces the other to what it would publish. Otherwise each lookup would look like a new
 * rule.
 */
export function comparable(
  old: SchemaReading,
  next: SchemaReading,
  warnings: string[],
): [SchemaReading, SchemaReading] {
  if (!isPublished(old) && !isPublished(next)) return [old, next];
  warnings.push('A pulled schema has only the rules that a form can run, so a change inside another rule is not seen.');
  return [asPublished(old), asPublished(next)];
}
