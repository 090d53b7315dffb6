import {
  all,
  atLeastOneOf,
  collection,
  optional,
  required,
  sequentially,
  switchOn,
  valid,
  when,
} from '../../constraints/composite';
import { isRequiredMember } from '../../constraints/composite/collection';
import { notBlank, notNull, present } from '../../constraints/presence';
import type { BoundRule, JsonSchema } from '../../core/definition';
import type { TypeModel } from '../../core/model';
import { parsePath } from '../../core/path';
import { expandCompounds } from '../../core/rule';
import { typesOfShape, type Shape } from '../../core/shape';
import { ANY, BOOLEAN, FRACTION, INTEGER, LIST, NUMBER, OBJECT, STRING, type TypeSet } from '../../core/value-type';
import { takesPart, type GroupScope } from '../../engine/plan/scope';
import { acceptedTypes, reachesElements } from '../../engine/plan/type-tests';
import { anyOf, isRequired, onOwner, schemaOfDemands, type Demand } from './demand';
import { allOf, isEmpty, pick } from './keywords';
import type { Wire } from './wire';

type Rules = readonly BoundRule[];

/** Where a rule is being exported. */
export interface Position extends GroupScope {
  readonly wire: Wire;
  readonly owner: TypeModel;
  readonly shape: Shape | undefined;
  /** Turns demands on this value into keywords for its owner. */
  readonly inOwner: (demands: readonly Demand[]) => JsonSchema;
  /** Refers to a type that only a mapping describes. */
  readonly mapped: (typeName: string, groups: readonly string[]) => JsonSchema | undefined;
}

export function jsonTypesOf(types: TypeSet): string | string[] {
  const bits = {
    string: STRING,
    number: FRACTION,
    integer: types & FRACTION ? 0 : INTEGER,
    boolean: BOOLEAN,
    array: LIST,
    object: OBJECT,
  };
  const names = Object.entries(bits).flatMap(([name, bit]) => (types & bit ? [name] : []));
  return names.length > 1 ? names : (names[0] ?? 'null');
}

function atElements(at: Position): Position {
  return { ...at, shape: at.shape?.kind === 'list' ? at.shape.of : undefined };
}

function presenceOf({ definition, options }: BoundRule): Demand {
  if (definition === present.definition) return { required: true };
  const refusesNull = (definition === notNull.definition || definition === notBlank.definition) && !options.allowNull;
  return { refusesNull, required: refusesNull && !options.allowAbsent };
}

/** A rule for both numbers and text has keywords for each. Ajv's strict mode objects to those of another type. */
function ofFieldType(keywords: JsonSchema, shape: Position['shape']): JsonSchema {
  if (!('pattern' in keywords && 'minimum' in keywords)) return keywords;
  const types = typesOfShape(shape);
  const idle = [...(types & STRING ? [] : ['pattern']), ...(types & NUMBER ? [] : ['minimum', 'maximum'])];
  return pick(keywords, (keyword) => !idle.includes(keyword));
}

function leafDemands(rule: BoundRule, { shape, wire }: Position): Demand[] {
  const { definition, options } = rule;
  // `refusesNull` says all that notNull has to say.
  const isLeftOut = definition === notNull.definition;
  const own = isLeftOut ? undefined : definition.jsonSchema?.(options);
  const keywords = own && wire.soundKeywords(ofFieldType(own, shape), shape);
  return [{ ...presenceOf(rule), keywords, judgesNull: definition.checksNull }];
}

function collectionDemands({ options }: BoundRule, at: Position): Demand[] {
  const fields = [...(options.fields as ReadonlyMap<string, Rules>)];
  const inside = { ...at, shape: undefined };
  const keys = fields.filter(([, rules]) => isRequiredMember(rules, options.allowMissingFields === true));
  const keywords = {
    properties: Object.fromEntries(fields.map(([key, rules]) => [key, schemaOfDemands(demandsOf(rules, inside))])),
    ...(keys.length > 0 && { required: keys.map(([key]) => key) }),
    ...(!options.allowExtraFields && { additionalProperties: false }),
  };
  return [{ keywords }];
}

/** Only a direct sibling that is sent as the name of its case can be tested. */
function switchDemands({ options }: BoundRule, at: Position): Demand[] {
  const [sibling, ...deeper] = parsePath(options.field as string);
  if (typeof sibling !== 'string' || deeper.length > 0) return [];
  const shape = at.owner.shapes?.get(sibling);
  const types = typesOfShape(shape);
  if (at.wire.isParsed(shape) || (types & STRING) === 0) return [];

  const cases = [...((options.cases as ReadonlyMap<string, Rules> | undefined) ?? [])];
  const branches = cases.flatMap(([name, rules]): Demand[] => {
    const demands = demandsOf(rules, at);
    const then = allOf([at.inOwner(demands), ...onOwner(demands)]);
    const test = { properties: { [sibling]: { const: name } }, required: [sibling] };
    return isEmpty(then) ? [] : [{ owner: { if: test, then } }];
  });
  if (options.registry || types !== STRING) return branches;
  return [...branches, { owner: { properties: { [sibling]: { enum: [...cases.map(([name]) => name), null] } } } }];
}

function cascadeDemands({ options, namesGroups, memberOf }: BoundRule, at: Position): Demand[] {
  const groups = namesGroups ? at.groups.filter((group) => memberOf.has(group)) : at.cascaded;
  if (at.shape) return [{ cascade: groups }];
  const target = typeof options.type === 'string' && groups.length > 0 ? at.mapped(options.type, groups) : undefined;
  if (!target) return [];
  // Without a shape, the value may be one object or a list of them.
  const one = { type: ['object', 'array', 'null'], if: { type: 'object' }, then: target };
  return [{ keywords: { ...one, items: one }, judgesNull: true }];
}

function ownDemands(rule: BoundRule, at: Position): Demand[] {
  const { definition, options, children } = rule;
  switch (definition) {
    case sequentially.definition:
    case required.definition:
    case optional.definition:
      return demandsOf(children, at);
    case all.definition:
      return at.wire.isParsed(at.shape) ? [] : [{ elements: demandsOf(children, atElements(at)) }];
    case collection.definition:
      return at.wire.isParsed(at.shape) ? [] : collectionDemands(rule, at);
    case atLeastOneOf.definition:
      return anyOf(children.filter((one) => takesPart(one, at)).map((one) => demandsOf([one], at)));
    case when.definition:
      // Whatever the condition says, one of the two branches has to pass.
      return anyOf([options.constraints, options.otherwise].map((rules) => demandsOf(rules as Rules, at)));
    case switchOn.definition:
      return switchDemands(rule, at);
    case valid.definition:
      return cascadeDemands(rule, at);
    default:
      return leafDemands(rule, at);
  }
}

function ruleDemands(rule: BoundRule, at: Position): Demand[] {
  if (reachesElements(rule, at.shape)) return [{ elements: ruleDemands(rule, atElements(at)) }];
  const accepted = acceptedTypes(rule);
  const narrowsType = accepted !== ANY && typesOfShape(at.shape) === ANY && !at.wire.isParsed(at.shape);
  return [...(narrowsType ? [{ keywords: { type: jsonTypesOf(accepted) } }] : []), ...ownDemands(rule, at)];
}

/** What the rules surely ask of a value. It may be less than the engine asks, and is never more. */
export function demandsOf(rules: Rules, at: Position): Demand[] {
  return expandCompounds(rules)
    .filter((rule) => takesPart(rule, at) && rule.refs.size === 0)
    .flatMap((rule) => ruleDemands(rule, at));
}

/** Keywords for an object, from the demands on one of its fields. */
export function fieldKeywords(name: string, demands: readonly Demand[], hasDefault: boolean): JsonSchema {
  const schema = schemaOfDemands(demands);
  return {
    ...(!isEmpty(schema) && { properties: { [name]: schema } }),
    ...(isRequired(demands) && !hasDefault && { required: [name] }),
  };
}
