import { isArgumentsType } from '../../../core/hierarchy';
import type { SchemaReading } from '../../../graphql/read/read-schema';
import { jsonSchemaExporter } from '../../json-schema/to-json-schema';
import type { Report } from '../report';

/** One type's schema, or every input type's by name. */
export function jsonSchemaReport(
  reading: SchemaReading,
  type: string | undefined,
  groups: readonly string[] | undefined,
): Report {
  const exporter = jsonSchemaExporter(reading);
  const exported = (name: string): unknown => exporter(name, groups);
  const names = reading.inputs.map(({ name }) => name).filter((name) => !isArgumentsType(name));
  const json = type === undefined ? Object.fromEntries(names.map((name) => [name, exported(name)])) : exported(type);
  return { hasFindings: false, json, lines: () => [JSON.stringify(json, null, 2)] };
}
