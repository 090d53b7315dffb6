// Runs a schema from another library through the Standard Schema interface: https://standardschema.dev
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPromiseLike, type MaybePromise } from '../../core/value-type';

export type SchemaResult = StandardSchemaV1.Result<unknown>;

interface ZodPayload {
  readonly value: unknown;
  readonly issues: readonly unknown[];
}

interface Zod4Schema {
  readonly _zod?: { readonly run?: (payload: ZodPayload, context: { async: true }) => MaybePromise<ZodPayload> };
  readonly safeParseAsync?: (
    value: unknown,
  ) => Promise<{ data?: unknown; error?: { issues: readonly StandardSchemaV1.Issue[] } }>;
}

/**
 * zod's own `validate` tries a schema synchronously first, and drops the promise of an async refinement. If that promise
 * rejects, Node ends the process. `_zod.run` drops none, and still stays synchronous if the schema is. Its issues have
 * no messages, so a value that fails is parsed once more.
 */
export function runSchema(schema: StandardSchemaV1, value: unknown): MaybePromise<SchemaResult> {
  const zod = schema as Zod4Schema;
  if (!zod._zod?.run || !zod.safeParseAsync) return schema['~standard'].validate(value);
  const payload = zod._zod.run({ value, issues: [] }, { async: true });
  if (!isPromiseLike(payload))
    return payload.issues.length === 0 ? { value: payload.value } : schema['~standard'].validate(value);
  return payload.then(async ({ value: output, issues }) => {
    if (issues.length === 0) return { value: output };
    return { issues: (await zod.safeParseAsync?.(value))?.error?.issues ?? [] };
  });
}
