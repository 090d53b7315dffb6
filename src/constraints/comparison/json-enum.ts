import type { JsonSchema, StaticLocation } from '../../core/definition';
import { hasOpenSpelling, spellingsOf } from '../../values/constants';

function isJsonScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Keywords for "one of these" or "none of these". Null passes both, as it does in the engine. */
export function jsonEnum(values: readonly unknown[], match: boolean, location: StaticLocation): JsonSchema | undefined {
  const meaning = location.meaning.innermost;
  const scalars = [...new Set(values.filter(isJsonScalar).flatMap((value) => spellingsOf(value, meaning)))];
  if (!match) return scalars.length > 0 ? { not: { enum: scalars } } : undefined;
  const isComplete = !hasOpenSpelling(meaning) && values.every((value) => value === null || isJsonScalar(value));
  return isComplete ? { enum: [...scalars, null] } : undefined;
}
