import type { JsonSchema } from '../../core/definition';
import type { Model } from '../../core/model';
import { innermostShape, type Shape } from '../../core/shape';
import { isAnnotation, pick } from './keywords';

/** What a GraphQL schema says about a type and the model does not. */
export interface TypeNotes {
  readonly description?: string;
  readonly isOneOf?: boolean;
  readonly fields: ReadonlyMap<string, { readonly description?: string; readonly defaultValue?: unknown }>;
}

/** Tells how the JSON that a client sends differs from what the rules get to see. */
export class Wire {
  constructor(
    private readonly model: Model,
    private readonly jsonScalars: readonly string[],
    private readonly notes: ReadonlyMap<string, TypeNotes> | undefined,
  ) {}

  /** Whether it is a scalar that may parse what is sent into something else. */
  isParsed(shape: Shape | undefined): boolean {
    return shape?.kind === 'scalar' && shape.types === undefined && !this.jsonScalars.includes(shape.name);
  }

  /** Those of a rule's keywords that hold for the JSON as well. */
  soundKeywords(keywords: JsonSchema, shape: Shape | undefined): JsonSchema {
    const within = shape ? this.shapesWithin(shape) : [];
    const isParsed = within.some((one) => this.isParsed(one));
    if (!isParsed && !within.some((one) => this.fillsDefaults(one))) return keywords;
    const sound = shape?.kind === 'list' ? ['minItems', 'maxItems', ...(isParsed ? [] : ['uniqueItems'])] : [];
    return pick(keywords, (keyword) => isAnnotation(keyword) || sound.includes(keyword));
  }

  private fillsDefaults(shape: Shape): boolean {
    const fields = shape.kind === 'object' ? this.notes?.get(shape.name)?.fields : undefined;
    return [...(fields?.values() ?? [])].some(({ defaultValue }) => defaultValue !== undefined);
  }

  private shapesWithin(start: Shape): Shape[] {
    const found = new Set([innermostShape(start)]);
    for (const shape of found) {
      if (shape.kind !== 'object') continue;
      for (const field of this.model.fieldShapes(shape.name)?.values() ?? []) found.add(innermostShape(field));
    }
    return [...found];
  }
}
