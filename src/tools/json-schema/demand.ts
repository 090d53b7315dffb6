import type { JsonSchema } from '../../core/definition';
import type { TypePlan } from '../../engine/plan/plan';
import { allOf, isEmpty, orNull, takesNull } from './keywords';

/** One thing that a rule asks of a value. A list of them asks for all. */
export interface Demand {
  readonly keywords?: JsonSchema;
  /** Whether the keywords hold for null too. */
  readonly judgesNull?: boolean;
  readonly refusesNull?: boolean;
  readonly required?: boolean;
  readonly elements?: readonly Demand[];
  /** The plan that an input object must pass. */
  readonly nested?: TypePlan;
  /** Keywords for the object that owns the value. */
  readonly owner?: JsonSchema;
}

export function isRequired(demands: readonly Demand[]): boolean {
  return demands.some(({ required }) => required);
}

export function allowsNull(demands: readonly Demand[]): boolean {
  return !demands.some(
    ({ refusesNull, judgesNull, keywords }) => refusesNull === true || (judgesNull && takesNull(keywords) === false),
  );
}

export function onElements(demands: readonly Demand[]): Demand[] {
  return demands.flatMap(({ elements = [] }) => elements);
}

export function onOwner(demands: readonly Demand[]): JsonSchema[] {
  return demands.flatMap(({ owner }) => (owner ? [owner] : []));
}

/** The demands on the value itself, together with `base`, which says what a value other than null looks like. */
export function withKeywords(base: JsonSchema, demands: readonly Demand[], nullable: boolean): JsonSchema {
  const own = demands.map(({ keywords = {}, judgesNull }) => (nullable && !judgesNull ? orNull(keywords) : keywords));
  const schema = allOf([nullable ? orNull(base) : base, ...own]);
  return nullable || takesNull(schema) === false ? schema : allOf([schema, { not: { type: 'null' } }]);
}

/** The demands as a schema that says nothing of the value's GraphQL type. */
export function schemaOfDemands(demands: readonly Demand[]): JsonSchema {
  const elements = onElements(demands);
  const items = elements.length > 0 ? schemaOfDemands(elements) : {};
  return withKeywords(isEmpty(items) ? {} : { items }, demands, allowsNull(demands));
}

/** What holds if any one of the alternatives does. */
export function anyOf(alternatives: readonly (readonly Demand[])[]): Demand[] {
  if (alternatives.length === 0) return [];
  const schemas = alternatives.map(schemaOfDemands);
  const keywords = schemas.some(isEmpty) ? undefined : { anyOf: schemas };
  return [{ keywords, judgesNull: true, required: alternatives.every(isRequired) }];
}
