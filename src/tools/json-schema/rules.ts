import { notBlank, notNull, present } from '../../constraints/presence';
import type { JsonSchema } from '../../core/definition';
import { typesOfShape, type Shape } from '../../core/shape';
import { synchronous } from '../../core/synchronous';
import { ANY, BOOLEAN, FRACTION, INTEGER, LIST, NUMBER, OBJECT, STRING, type TypeSet } from '../../core/value-type';
import {
  plansInside,
  type CheckPlan,
  type CollectionPlan,
  type OnUpdatePlan,
  type Plan,
  type SwitchPlan,
  type UntypedPlan,
} from '../../engine/plan/plan';
import { namesAlike } from '../../values/constants';
import { anyOf, isRequired, onOwner, schemaOfDemands, type Demand } from './demand';
import { allOf, isEmpty, pick } from './keywords';
import type { Wire } from './wire';

/** Where a plan is being exported. */
export interface Position {
  readonly wire: Wire;
  readonly shape: Shape | undefined;
  /** Whether a transform changes the text in the value before the rules see it. */
  readonly changesText?: boolean;
  /** For each level of a list of lists, outermost first, whether it has `skipInvalid`. */
  readonly skips?: readonly boolean[];
  /** Whether an invalid element may keep a rule from running until the element has been skipped. */
  readonly holdsBack: boolean;
  /** Turns demands on this value into keywords for its owner. */
  readonly inOwner: (demands: readonly Demand[]) => JsonSchema;
  /** Refers to a type that only a mapping describes. */
  readonly mapped: (plan: UntypedPlan) => JsonSchema | undefined;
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

function presenceOf({ rule: { definition, options }, skips }: CheckPlan): Demand {
  const seesAbsence = skips === 'nothing';
  if (definition === present.definition) return { required: seesAbsence };
  const refusesNull = (definition === notNull.definition || definition === notBlank.definition) && !options.allowNull;
  return { refusesNull, required: refusesNull && seesAbsence && !options.allowAbsent };
}

/** A rule for both numbers and text has keywords for each. Ajv's strict mode objects to those of another type. */
function ofFieldType(keywords: JsonSchema, shape: Position['shape']): JsonSchema {
  if (!('pattern' in keywords && 'minimum' in keywords)) return keywords;
  const types = typesOfShape(shape);
  const idle = [...(types & STRING ? [] : ['pattern']), ...(types & NUMBER ? [] : ['minimum', 'maximum'])];
  return pick(keywords, (keyword) => !idle.includes(keyword));
}

/** Keeps only the safe size keywords of a list with `skipInvalid`. Others could refuse it for a skipped element. */
function despiteSkipping(keywords: JsonSchema, { skips, holdsBack }: Position): JsonSchema {
  if (!skips?.includes(true)) return keywords;
  return pick(keywords, (keyword) => keyword === 'minItems' || (keyword === 'maxItems' && !holdsBack));
}

function checkDemand(plan: CheckPlan, at: Position): Demand {
  const { shape, wire, changesText = false } = at;
  const { definition, options } = plan.rule;
  // `refusesNull` says all that notNull has to say.
  const own =
    definition === notNull.definition
      ? undefined
      : synchronous(definition.jsonSchema?.(options, plan.context), `\`jsonSchema\` of ${definition.name}`);
  const keywords = own && wire.soundKeywords(despiteSkipping(ofFieldType(own, shape), at), plan, changesText);
  return { ...presenceOf(plan), keywords, judgesNull: plan.skips !== 'nullAndAbsent' };
}

function collectionDemand({ members, allowsExtraFields }: CollectionPlan, at: Position): Demand {
  const inside = { ...at, shape: undefined };
  const required = [...members].flatMap(([key, member]) => (member.isRequired ? [key] : []));
  const properties = [...members].map(([key, { plan }]) => [key, schemaOfDemands(demandsOf(plan, inside))] as const);
  const keywords = {
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
    ...(!allowsExtraFields && { additionalProperties: false }),
  };
  return { keywords };
}

/** `switchOn` as `if` and `then`. That works only for a direct sibling whose sent value is the name of its case. */
function switchDemands({ path, cases, registry, context }: SwitchPlan, at: Position): Demand[] {
  const [sibling, ...deeper] = path;
  if (typeof sibling !== 'string' || deeper.length > 0) return [];
  const meaning = context.ownerMeaning.field(sibling);
  const types = typesOfShape(meaning.shape);
  if (at.wire.isParsed(meaning.shape) || at.wire.changedIn(context.type, sibling) || (types & STRING) === 0) return [];

  const branches = [...cases].flatMap(([name, plan]): Demand[] => {
    // If an enum value has several names, the first one that has a case selects the branch.
    const names = namesAlike(name, meaning);
    if (names.find((one) => cases.has(one) || registry) !== name) return [];
    const demands = demandsOf(plan, at);
    const then = allOf([at.inOwner(demands), ...onOwner(demands)]);
    const test = {
      properties: { [sibling]: names.length > 1 ? { enum: names } : { const: name } },
      required: [sibling],
    };
    return isEmpty(then) ? [] : [{ owner: { if: test, then } }];
  });
  if (registry || types !== STRING) return branches;
  const known = new Set([...cases.keys()].flatMap((name) => namesAlike(name, meaning)));
  return [...branches, { owner: { properties: { [sibling]: { enum: [...known, null] } } } }];
}

function untypedDemands(plan: UntypedPlan, at: Position): Demand[] {
  const target = at.mapped(plan);
  // Without a shape, the value may be one object or a list of them.
  const one = { type: ['object', 'array', 'null'], if: { type: 'object' }, then: target };
  return target ? [{ keywords: { ...one, items: one }, judgesNull: true }] : [];
}

/** Any field may be left out of an update, and with `allowUnchanged` have any value that is stored. */
function updateDemands({ runs, type, field, inner }: OnUpdatePlan, at: Position): Demand[] {
  if (runs === 'beforeLoad') return demandsOf(inner, at);
  if (!field || (runs === 'ifAffected' && type.stored?.allowUnchanged)) return [];
  return demandsOf(inner, { ...at, inOwner: (some) => at.inOwner(some.map(onlyIfSent)) }).map(onlyIfSent);
}

function onlyIfSent(demand: Demand): Demand {
  return { ...demand, required: false };
}

/** What the plan surely asks of a value. It may be less than the engine asks, and is never more. */
export function demandsOf(plan: Plan | undefined, at: Position): Demand[] {
  if (!plan) return [];
  const { shape } = at;
  const isParsed = at.wire.isParsed(shape) || (at.changesText === true && shape?.kind !== 'list');
  switch (plan.kind) {
    case 'check':
      return [checkDemand(plan, at)];
    case 'typeTest': {
      const narrows = typesOfShape(shape) === ANY && !isParsed;
      return [...(narrows ? [{ keywords: { type: jsonTypesOf(plan.types) } }] : []), ...demandsOf(plan.inner, at)];
    }
    case 'elements': {
      const inside = { ...at, shape: shape?.kind === 'list' ? shape.of : undefined, skips: at.skips?.slice(1) };
      return isParsed || at.skips?.[0] ? [] : [{ elements: demandsOf(plan.inner, inside) }];
    }
    case 'collection':
      return isParsed ? [] : [collectionDemand(plan, at)];
    case 'alternatives':
      return anyOf(plan.plans.map((one) => demandsOf(one, at)));
    case 'condition':
      // Whatever the condition says, one of the two branches has to pass.
      return anyOf([plan.ifTrue, plan.otherwise].map((one) => demandsOf(one, at)));
    case 'switch':
      return switchDemands(plan, at);
    case 'nested':
      return [{ nested: plan.target }];
    case 'untyped':
      return untypedDemands(plan, at);
    case 'onUpdate':
      return updateDemands(plan, at);
    case 'withRecords':
    case 'referring':
      return [];
    default:
      return plansInside(plan).flatMap((inner) => demandsOf(inner, at));
  }
}

/** Keywords for an object, from the demands on one of its fields. */
export function fieldKeywords(name: string, demands: readonly Demand[], hasDefault: boolean): JsonSchema {
  const schema = schemaOfDemands(demands);
  return {
    ...(!isEmpty(schema) && { properties: { [name]: schema } }),
    ...(isRequired(demands) && !hasDefault && { required: [name] }),
  };
}
