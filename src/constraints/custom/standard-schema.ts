import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import { coordinateOf } from '../../core/model';
import { readPath, type PathKey } from '../../core/path';
import { isWrittenAlike } from '../../core/same-rule';
import { isObject, isPromiseLike, ownEntry } from '../../core/value-type';
import type { PlanningContext } from '../../engine/plan/context';
import type { EngineTools } from '../../engine/run/run';
import type { ForeignFailure } from '../../engine/run/stored-values';
import { runSchema, type SchemaResult } from './run-schema';

const CODE = 'SCHEMA_FAILED';

/**
 * The path of a schema's issue, cut before the first key that JSON cannot have, such as a symbol or a member of a Set.
 */
function pathOf({ path = [] }: StandardSchemaV1.Issue): PathKey[] {
  const keys = Array.from(path, (segment) => (isObject(segment) ? segment.key : segment));
  const end = keys.findIndex((key) => typeof key !== 'string' && typeof key !== 'number');
  return (end === -1 ? keys : keys.slice(0, end)) as PathKey[];
}

/** Whether valibot or ArkType reports on a value that the schema has computed. Trimming computes nothing. */
function isComputed(issue: object, given: unknown): boolean {
  const { input, data = input } = issue as { input?: unknown; data?: unknown };
  if (typeof data === 'string' && typeof given === 'string') return !given.toLowerCase().includes(data.toLowerCase());
  return data !== undefined && !isWrittenAlike(data, given);
}

function failureOf(issue: StandardSchemaV1.Issue, value: unknown): ForeignFailure {
  const path = pathOf(issue);
  const { code, received } = issue as { code?: unknown; received?: unknown };
  // No library puts a value into the message of a zod refinement, or of a valibot check of a whole object.
  const mayQuoteValue = code !== 'custom' && received !== 'Object';
  return {
    code: CODE,
    message: issue.message || undefined,
    path: path.length > 0 ? path : undefined,
    mayQuoteValue,
    isComputed: () => isComputed(issue, readPath(value, path)),
  };
}

export const standardSchema = defineBuiltIn({
  name: 'standardSchema',
  description:
    'Runs a schema of zod, valibot, ArkType or another Standard Schema library. Its issues become violations.',
  example: { options: { name: 'evenNumber' }, passes: 4, fails: 3 },
  onObjects: true,
  receives: 'parsed',
  hasForeignCheck: true,
  options: {
    name: { type: 'schema', description: 'A name in `schemas`.' },
    schema: { type: 'schema', onlyInCode: true, description: 'The schema itself. The directive has no such option.' },
  },
  defaultOption: 'name',
  messages: { [CODE]: 'Check this value.' },
  verify: ({ name, schema }) =>
    (name === undefined) === (schema === undefined)
      ? {
          cause: 'standardSchema needs exactly one schema.',
          mend: 'Give `name`, a name in the option `schemas`. In code you may give `schema` instead.',
        }
      : undefined,
  describe: () => 'Checked on the server.',
  prepare: ({ name, schema = name }, location) => {
    const { type, field } = location as PlanningContext;
    const subject = typeof schema === 'string' ? `The schema "${schema}"` : 'The schema';
    const where = type ? ` on ${coordinateOf(type.name, field?.name)}` : '';
    const warning = `${subject}${where} has changed a value, but its output is not used. To change the value that the resolver gets, use a transform such as trim.`;
    return { given: schema, warning, hasWarned: false };
  },
  check(value, prepared, tools) {
    const { settings, warnOnce } = (tools as EngineTools).environment;
    const { given } = prepared;
    const schema = typeof given === 'string' ? ownEntry(settings.schemas, given) : given;
    if (!schema) throw new Error(`There is no schema "${given as string}".`);
    const read = (result: SchemaResult): Failure | Failure[] | undefined => {
      if (result.issues)
        return result.issues.length > 0
          ? Array.from(result.issues, (issue) => failureOf(issue, value))
          : { code: CODE };
      if (prepared.hasWarned || isWrittenAlike(value, result.value)) return undefined;
      prepared.hasWarned = true;
      warnOnce?.(prepared.warning);
      return undefined;
    };
    const result = runSchema(schema, value);
    return isPromiseLike(result) ? result.then(read) : read(result);
  },
});
