import type { JsonSchema } from '../../core/definition';
import { isRecord } from '../../core/value-type';

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];

/** Keywords that affect each other, so those of two rules must not be merged into one object. */
const FAMILIES = [
  ['properties', 'patternProperties', 'additionalProperties'],
  ['items', 'prefixItems'],
  ['contains', 'minContains', 'maxContains'],
  ['if', 'then', 'else'],
];

function tighter(keyword: string, one: unknown, other: unknown): unknown {
  if (typeof one !== 'number' || typeof other !== 'number') return undefined;
  if (LOWER_BOUNDS.includes(keyword)) return Math.max(one, other);
  return UPPER_BOUNDS.includes(keyword) ? Math.min(one, other) : undefined;
}

function clashes(keyword: string, value: unknown, whole: JsonSchema): boolean {
  if (keyword === 'allOf' || keyword.startsWith('unevaluated')) return true;
  const family = FAMILIES.find((one) => one.includes(keyword));
  if (family) return family.some((member) => member in whole);
  if (!(keyword in whole) || JSON.stringify(whole[keyword]) === JSON.stringify(value)) return false;
  return tighter(keyword, whole[keyword], value) === undefined;
}

/** Intersects schemas into one flat object, with `allOf` for the parts whose keywords clash. */
export function allOf(parts: readonly JsonSchema[]): JsonSchema {
  const whole: JsonSchema = {};
  const apart: JsonSchema[] = [];
  for (const part of new Map(parts.map((one) => [JSON.stringify(one), one])).values()) {
    const entries = Object.entries(part).filter(([, value]) => value !== undefined);
    if (entries.some(([keyword, value]) => clashes(keyword, value, whole))) apart.push(Object.fromEntries(entries));
    else for (const [keyword, value] of entries) whole[keyword] = tighter(keyword, whole[keyword], value) ?? value;
  }
  return apart.length > 0 ? { ...whole, allOf: apart } : whole;
}

export function isEmpty(schema: JsonSchema): boolean {
  return Object.keys(schema).length === 0;
}

type Verdict = boolean | undefined;

function every(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

function negate(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

function keywordTakesNull(keyword: string, value: unknown): Verdict {
  const list: unknown[] = [value].flat();
  switch (keyword) {
    case 'type':
      return list.includes('null');
    case 'enum':
      return list.includes(null);
    case 'const':
      return value === null;
    case 'not':
      return negate(takesNull(value));
    case 'allOf':
      return every(list.map(takesNull));
    case 'anyOf':
      return negate(every(list.map(takesNull).map(negate)));
    default:
      return ['oneOf', 'if', '$ref', '$dynamicRef'].includes(keyword) ? undefined : true;
  }
}

/** Whether a schema accepts null, or undefined if only a validator could tell. */
export function takesNull(schema: unknown): Verdict {
  if (!isRecord(schema)) return schema !== false;
  const entries = Object.entries(schema).filter(([, value]) => value !== undefined);
  return every(entries.map(([keyword, value]) => keywordTakesNull(keyword, value)));
}

export function isAnnotation(keyword: string): boolean {
  return keyword.startsWith('x-');
}

export function pick(schema: JsonSchema, wanted: (keyword: string) => boolean): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => wanted(keyword)));
}

export function orNull(schema: JsonSchema): JsonSchema {
  if (takesNull(schema)) return schema;
  const widened = {
    ...schema,
    ...(schema.type !== undefined && { type: [...new Set([schema.type, 'null'].flat())] }),
    ...(Array.isArray(schema.enum) && { enum: [...new Set([...(schema.enum as unknown[]), null])] }),
  };
  if (takesNull(widened)) return widened;
  const asserted = pick(schema, (keyword) => !isAnnotation(keyword));
  return { anyOf: [asserted, { type: 'null' }], ...pick(schema, isAnnotation) };
}
