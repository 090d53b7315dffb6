import { isArgumentsType } from '../../core/model';
import type { SchemaReading } from '../../graphql/read-schema';
import { jsonSchemaOf } from '../../json-schema';
import type { Report } from '../report';

/** One type's schema, or every input type's by name. */
export function jsonSchemaReport(
  { model, inputs, options }: SchemaReading,
  type: string | undefined,
  groups: readonly string[] | undefined,
): Report {
  const exported = (name: string): unknown =>
    jsonSchemaOf(model, name, groups, { cascades: options.cascade !== 'explicit' });
  const names = inputs.map(({ name }) => name).filter((name) => !isArgumentsType(name));
  const json = type === undefined ? Object.fromEntries(names.map((name) => [name, exported(name)])) : exported(type);
  return { hasFindings: false, json, lines: () => [JSON.stringify(json, null, 2)] };
}
