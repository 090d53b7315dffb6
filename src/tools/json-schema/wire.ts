import type { JsonSchema } from '../../core/definition';
import type { Model, TypeModel } from '../../core/model';
import { receivesOf } from '../../core/rule';
import { innermostShape, type Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';
import type { CheckPlan } from '../../engine/plan/plan';
import { planTransforms, type FieldTransforms } from '../../engine/plan/transforms';
import { isAnnotation, pick } from './keywords';

/** What a GraphQL schema says about a type and the model does not. */
export interface TypeNotes {
  readonly description?: string;
  readonly fields: ReadonlyMap<string, { readonly description?: string; readonly defaultValue?: unknown }>;
}

/** Tells how the JSON that a client sends differs from what the rules get to see. */
export class Wire {
  private readonly transformsOf: (type: TypeModel) => FieldTransforms[];

  constructor(
    private readonly model: Model,
    private readonly jsonScalars: readonly string[],
    private readonly notes: ReadonlyMap<string, TypeNotes> | undefined,
  ) {
    this.transformsOf = planTransforms(model);
  }

  /** What a field's transforms may change: only text, or anything. Undefined if it has none. */
  changedIn(type: TypeModel | undefined, name: string): 'text' | 'anything' | undefined {
    const own = (type && this.transformsOf(type).find(({ field }) => field.name === name)?.own) ?? [];
    if (own.length === 0) return undefined;
    return own.every(({ definition }) => definition.appliesTo === 'string') ? 'text' : 'anything';
  }

  /** Whether rules may see something else than what is sent: a scalar's own reading, or null for an enum's name. */
  isParsed(shape: Shape | undefined): boolean {
    if (shape?.kind === 'enum') return shape.names?.has(null) === true;
    if (shape?.kind !== 'scalar') return false;
    const isRead = ownEntry(this.model.scalars, shape.name)?.read !== undefined;
    return isRead || (shape.types === undefined && !this.jsonScalars.includes(shape.name));
  }

  /** The keywords of a rule that also hold for the JSON as sent, before parsing, defaults and transforms. */
  soundKeywords(keywords: JsonSchema, { rule, context }: CheckPlan, changesText: boolean): JsonSchema {
    const { shape, onObject, type } = context;
    const within = shape ? this.shapesWithin(shape) : [];
    const isParsed = within.some((one) => this.isParsed(one));
    // Other rules than the comparisons see an enum by its first name, and inside an object by its internal value.
    const isRenamed = (one: Shape, index: number): boolean =>
      one.kind === 'enum' &&
      one.names !== undefined &&
      receivesOf(rule) !== 'comparable' &&
      (index > 0 || one.names.size < one.values.length);
    const objects = within.flatMap((one) => (one.kind === 'object' ? [this.model.type(one.name)] : []));
    const isTransformed =
      changesText || (onObject && type ? [type] : objects).some((one) => this.transformsOf(one).length > 0);
    if (!isParsed && !isTransformed && !within.some((one, index) => this.fillsDefaults(one) || isRenamed(one, index)))
      return keywords;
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
