import type { Failure } from '../../core/check';
import type { PathKey } from '../../core/path';
import { printShape, type Shape } from '../../core/shape';
import { isRecord, ownEntry, typeOf } from '../../core/value-type';
import type { TypeSpec } from './spec';
import { parseShape, type Types } from './types';

export interface Coercion {
  readonly types: Types;
  readonly refuse: (path: PathKey[], failure: Failure) => void;
}

/** What the stack can take. The engine stops sooner, where the server would. */
const DEEPEST_WALK = 256;

/** What JSON would make of the value. A number field that is empty holds NaN, which is sent as null. */
function onWire(value: unknown): unknown {
  const sent = isRecord(value) && typeof value.toJSON === 'function' ? (value.toJSON as () => unknown)() : value;
  return sent === undefined || (typeof sent === 'number' && !Number.isFinite(sent)) ? null : sent;
}

function coerceFields(
  object: Record<string, unknown>,
  { fields = {}, oneOf }: TypeSpec,
  path: PathKey[],
  coercion: Coercion,
): object | undefined {
  const sent = Object.keys(object).filter((name) => object[name] !== undefined);
  const unknown = sent.filter((name) => !ownEntry(fields, name));
  if (oneOf && unknown.length === 0 && sent.length !== 1) return undefined;
  const coerced = Object.entries(fields).map(([name, field]) => {
    const isSent = sent.includes(name);
    const given = isSent ? object[name] : field.default;
    const shape = parseShape(field.type + (oneOf && isSent ? '!' : ''), coercion.types);
    if (given !== undefined) return [name, coerce(given, shape, [...path, name], coercion)] as const;
    if (shape.nonNull) coercion.refuse([...path, name], { code: 'MISSING_FIELD' });
    return [name, undefined] as const;
  });
  for (const name of unknown) coercion.refuse([...path, name], { code: 'NO_SUCH_FIELD' });
  return Object.fromEntries(coerced.filter(([, value]) => value !== undefined));
}

/** Undefined if the value, which is not null, does not fit. */
function fitted(value: unknown, shape: Shape, path: PathKey[], coercion: Coercion): unknown {
  if (shape.kind === 'list') {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    return Array.from(items, (item, index) => coerce(item, shape.of, [...path, index], coercion));
  }
  if (shape.kind === 'object')
    return isRecord(value)
      ? coerceFields(value, coercion.types.get(shape.name) as TypeSpec, path, coercion)
      : undefined;
  if (shape.kind === 'enum') return shape.values.find((name) => name === value);
  if (shape.name === 'ID' && Number.isInteger(value)) return String(value as number);
  const fits =
    !shape.types || (typeOf(value) & shape.types && (shape.name !== 'Int' || value === ((value as number) | 0)));
  return fits ? value : undefined;
}

/** Does what GraphQL does to a variable. A part that it refuses comes out absent, so that the rest can be judged. */
export function coerce(raw: unknown, shape: Shape, path: PathKey[], coercion: Coercion): unknown {
  const value = onWire(raw);
  const isNull = value === null;
  if (isNull ? !shape.nonNull : path.length > DEEPEST_WALK) return value;
  const coerced = isNull ? undefined : fitted(value, shape, path, coercion);
  if (coerced !== undefined) return coerced;
  const wrongType = { code: 'INVALID_TYPE', params: { type: [printShape({ ...shape, nonNull: isNull })] } };
  coercion.refuse(path, shape.kind === 'enum' && !isNull ? { code: 'NO_SUCH_CHOICE' } : wrongType);
  return undefined;
}
