import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { isBuiltIn } from '../../../constraints/catalogue';
import type { BoundRule } from '../../../core/definition';
import type { Meaning } from '../../../core/meaning';
import { isStandardSchema } from '../../../core/option';
import { isPlainObject } from '../../../core/value-type';
import { textOrderOf } from '../../../values/text-order';

/** What can be compared of another library's schema. An instance may hold cycles, so it counts by its JSON Schema. */
function contentOf(schema: StandardSchemaV1): unknown {
  if (isPlainObject(schema)) return { ...schema, '~standard': undefined };
  const { vendor, jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    return JSON.stringify([vendor, jsonSchema?.input({ target: 'draft-2020-12' })]);
  } catch {
    // JSON Schema cannot express this schema, as with a Date, so only its vendor is compared.
    return vendor;
  }
}

/**
 * A string that is the same for equal data. A rule's groups and message are ignored, and a function counts by its
 * source.
 */
export function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_key, one: unknown) => {
    if (isStandardSchema(one)) return contentOf(one);
    if (typeof one === 'function' || typeof one === 'bigint' || one instanceof RegExp) return String(one);
    if (typeof one === 'number' && !Number.isFinite(one)) return String(one);
    if (one instanceof Map || one instanceof Set) return [...one];
    if (typeof one !== 'object' || one === null || !('definition' in one && 'options' in one)) return one;
    const { definition, options, refs } = one as BoundRule;
    const code = isBuiltIn(definition) ? [] : [definition.check, definition.prepare, definition.appliesTo];
    return [definition.name, code, options, refs];
  });
}

/**
 * A fingerprint of how a position's values are read. With `compares`, only what affects that kind of comparison counts.
 * A date's format is left out, since a change shows in the rule that declares it.
 */
export function readingOf(outer: Meaning, withNotation = true, compares?: 'order' | 'equality'): string {
  const { shape, read, notation } = outer.innermost;
  const names = shape?.kind === 'enum' ? [...(shape.names?.values() ?? [])] : [];
  const ownNotation =
    withNotation && (notation?.kind === 'decimal' || notation?.read || (notation?.readInstant && compares !== 'order'))
      ? notation.kind
      : undefined;
  const order = withNotation && compares !== 'equality' ? textOrderOf(outer.innermost)?.name : undefined;
  const isConditional = (ownNotation ?? order) && notation?.isConditional;
  return fingerprint([read, names.filter(({ length }) => length > 1), ownNotation, order, isConditional]);
}
