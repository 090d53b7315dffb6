import type { Path } from './path';
import { ANY, BOOLEAN, INTEGER, LIST, NUMBER, OBJECT, STRING, type TypeSet } from './value-type';

/** What a GraphQL schema says about a value. Outside a schema there is no shape. */
export type Shape = { readonly nonNull?: boolean } & (
  | { readonly kind: 'list'; readonly of: Shape }
  | { readonly kind: 'object'; readonly name: string; readonly isOneOf?: boolean }
  | {
      readonly kind: 'enum';
      readonly name: string;
      readonly values: readonly string[];
      /** The names of each internal value. Absent where each value is its own name. */
      readonly names?: ReadonlyMap<unknown, readonly string[]>;
    }
  | {
      readonly kind: 'scalar';
      readonly name: string;
      /** Absent for a custom scalar, whose parsed value can be anything. */
      readonly types?: TypeSet;
      /** How a custom scalar writes a parsed value. */
      readonly serialize?: (parsed: unknown) => unknown;
      /** How a custom scalar reads a variable. */
      readonly parse?: (sent: unknown) => unknown;
    }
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

/** Whether the values, or the innermost elements, can be anything: in a custom scalar, or outside a schema. */
export function isFreeForm(shape: Shape | undefined): boolean {
  return typesOfShape(shape && innermostShape(shape)) === ANY;
}

export function shapeAt(from: Shape | undefined, path: Path, fieldShapes: FieldShapes): Shape | undefined {
  return path.reduce<Shape | undefined>((shape, key) => {
    if (shape?.kind === 'list') return typeof key === 'number' ? shape.of : undefined;
    return shape?.kind === 'object' ? fieldShapes(shape.name)?.get(String(key)) : undefined;
  }, from);
}
