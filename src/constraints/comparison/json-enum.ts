import type { JsonSchema } from '../../core/definition';

function isJsonScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Keywords for "one of these" or "none of these". Null passes both, as it does in the engine. */
export function jsonEnum(values: readonly unknown[], match: boolean): JsonSchema | undefined {
  const scalars = [...new Set(values.filter(isJsonScalar))];
  if (!match) return scalars.length > 0 ? { not: { enum: scalars } } : undefined;
  return values.every((value) => value === null || isJsonScalar(value)) ? { enum: [...scalars, null] } : undefined;
}
