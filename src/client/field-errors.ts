import { parsePath, printPath, startsWithPath, type Path } from '../core/path';
import { pathOf, type LocatedError } from './error-path';
import type { FieldName } from './field-names';

export interface FieldErrorOptions {
  /** The path of the argument that the form fills, such as `input`. Default: none. */
  readonly prefix?: string;
  /**
   * `dots` gives `items.2.quantity` (React Hook Form), and `brackets` `items[2].quantity` (TanStack Form). Default:
   * `dots`.
   */
  readonly style?: 'dots' | 'brackets';
  /** The form's fields, with `*` for any index. A violation goes to the closest enclosing field. Default: any name. */
  readonly fields?: readonly string[];
  /** Form fields by the violation's path, where the names differ: `{ 'input.address.zip': 'postcode' }`. */
  readonly rename?: Readonly<Record<string, string>>;
}

/** A `Map` whose keys are typed field names, but whose methods accept any string. */
interface ByField<Name extends string, List> extends Map<Name, List> {
  get(name: string): List | undefined;
  has(name: string): boolean;
  set(name: string, list: List): this;
  delete(name: string): boolean;
}

export interface FieldErrors<Found, Name extends string = string> {
  /** By field name, in the server's order. No list is empty. */
  readonly fields: ByField<Name, [Found, ...Found[]]>;
  /** The violations that belong to no field, to show for the whole form. */
  readonly form: Found[];
}

function longest(paths: readonly Path[]): Path | undefined {
  return [...paths].sort((one, other) => other.length - one.length)[0];
}

function formPath(path: Path, { prefix = '', rename = {} }: FieldErrorOptions): Path {
  const renamed = Object.entries(rename)
    .map(([from, to]) => [parsePath(from), parsePath(to)] as const)
    .sort(([one], [other]) => other.length - one.length);
  const match = [...renamed, [parsePath(prefix), []] as const].find(([from]) => startsWithPath(path, from));
  return match ? [...match[1], ...path.slice(match[0].length)] : [];
}

function nearestField(path: Path, fields: readonly Path[]): Path {
  const around = fields.filter((field) =>
    field.every((key, index) => (key === '*' ? typeof path[index] === 'number' : key === path[index])),
  );
  return path.slice(0, longest(around)?.length ?? 0);
}

/**
 * Sorts violations, or the entries of a list such as `userErrors`, by the form field that should show them. None is
 * lost.
 */
export function toFieldErrors<Found extends LocatedError, const Options extends FieldErrorOptions = FieldErrorOptions>(
  violations: readonly Found[],
  options: Options & FieldErrorOptions,
): FieldErrors<Found, FieldName<Found, Options>>;
export function toFieldErrors<Found extends LocatedError>(
  violations: readonly Found[],
): FieldErrors<Found, FieldName<Found, object>>;
export function toFieldErrors<Found extends LocatedError>(
  violations: readonly Found[],
  options?: FieldErrorOptions,
): FieldErrors<Found>;
export function toFieldErrors<Found extends LocatedError>(
  violations: readonly Found[],
  options: FieldErrorOptions = {},
): FieldErrors<Found> {
  const known = options.fields?.map(parsePath);
  const errors: FieldErrors<Found> = { fields: new Map(), form: [] };
  for (const violation of violations) {
    const inForm = formPath(pathOf(violation), options);
    const path = known ? nearestField(inForm, known) : inForm;
    const name = options.style === 'brackets' ? printPath(path) : path.join('.');
    const list = path.length === 0 ? errors.form : errors.fields.get(name);
    if (list) list.push(violation);
    else errors.fields.set(name, [violation]);
  }
  return errors;
}
