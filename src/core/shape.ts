import { ANY, BOOLEAN, INTEGER, LIST, NUMBER, OBJECT, STRING, type TypeSet } from './value-type';

/** What a GraphQL schema says about a value. Outside a schema there is no shape. */
export type Shape = { readonly nonNull?: boolean } & (
  | { readonly kind: 'list'; readonly of: Shape }
  | { readonly kind: 'object'; readonly name: string }
  | {
      readonly kind: 'enum';
      readonly name: string;
      readonly values: readonly string[];
      /** Maps internal values to names. Absent where the two are the same. */
      readonly names?: ReadonlyMap<unknown, string>;
    }
  /** `types` is absent for a custom scalar, whose parsed value can be anything. */
  | { readonly kind: 'scalar'; readonly name: string; readonly types?: TypeSet }
);

/** What GraphQL's own scalars hold once they are coerced. */
export const SCALAR_TYPES: Readonly<Record<string, TypeSet>> = {
  String: STRING,
  ID: STRING,
  Int: INTEGER,
  Float: NUMBER,
  Boolean: BOOLEAN,
};

/** Gives the fields of an object shape by the shape's name. */
export type FieldShapes = (typeName: string) => ReadonlyMap<string, Shape> | undefined;

export function typesOfShape(shape: Shape | undefined): TypeSet {
  if (!shape) return ANY;
  if (shape.kind === 'scalar') return shape.types ?? ANY;
  return shape.kind === 'list' ? LIST : shape.kind === 'enum' ? STRING : OBJECT;
}

export function innermostShape(shape: Shape): Shape {
  return shape.kind === 'list' ? innermostShape(shape.of) : shape;
}

export function printShape(shape: Shape): string {
  return (shape.kind === 'list' ? `[${printShape(shape.of)}]` : shape.name) + (shape.nonNull ? '!' : '');
}

/** A function that turns internal enum values into names, in lists too, or undefined if the shape needs none. */
export function enumNamer(shape: Shape | undefined): ((value: unknown) => unknown) | undefined {
  const innermost = shape && innermostShape(shape);
  const names = innermost?.kind === 'enum' ? innermost.names : undefined;
  if (!names) return undefined;
  const nameOf = (value: unknown): unknown => names.get(value) ?? (Array.isArray(value) ? value.map(nameOf) : value);
  return nameOf;
}
