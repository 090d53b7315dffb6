import type { BoundRule, JsonSchema } from '../../core/definition';
import { describeRule, describeStored } from '../../core/describe';
import { DEFAULT_GROUP } from '../../core/groups';
import { Meaning } from '../../core/meaning';
import type { FieldModel, TypeModel } from '../../core/model';
import { changesArguments } from '../../core/rule';
import { innermostShape, type Shape } from '../../core/shape';
import { INTEGER } from '../../core/value-type';
import { skippingRulesOf } from '../../engine/passes/skippable';
import type { Plan, TypePlan } from '../../engine/plan/plan';
import type { Planner } from '../../engine/plan/planner';
import { readerOf } from '../../values/read';
import { judgesElements, plansOfField, runningRules, storedIn, targetOf } from '../read-plan';
import { certainPlans } from './certain';
import { allowsNull, isRequired, onElements, onOwner, schemaOfDemands, withKeywords, type Demand } from './demand';
import { demandsOf, fieldKeywords, jsonTypesOf, type Position } from './rules';
import { Wire, type TypeNotes } from './wire';

export interface ExportOptions {
  readonly notes?: ReadonlyMap<string, TypeNotes>;
  /** The custom scalars whose parsed value is the JSON that was sent. Default: `JSON` and `JSONObject`. */
  readonly jsonScalars?: readonly string[];
  /** Adds the rules to the descriptions. Default: true. */
  readonly describe?: boolean;
}

const INT_RANGE = { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 };

/** The type plans that check anything, without duplicates and in a fixed order. */
function distinct(targets: readonly TypePlan[]): TypePlan[] {
  const byGroups = new Map(targets.filter(({ plan }) => plan).map((one) => [JSON.stringify(one.groups), one]));
  return [...byGroups.keys()].sort().map((key) => byGroups.get(key) as TypePlan);
}

function keyOf(type: TypeModel, targets: readonly TypePlan[]): string {
  return JSON.stringify([type.name, distinct(targets).map(({ groups }) => groups)]);
}

/** Writes one document, with a definition for each type and set of groups that it reaches. */
export class Exporter {
  private readonly wire: Wire;
  private readonly pointers = new Map<string, string>();
  private readonly definitions = new Map<string, { type: TypeModel; targets: readonly TypePlan[] }>();

  constructor(
    private readonly planner: Planner,
    private readonly options: ExportOptions,
    private readonly holdsBack: boolean,
  ) {
    this.wire = new Wire(planner.model, options.jsonScalars ?? ['JSON', 'JSONObject'], options.notes);
  }

  /** For an input type, which may lead back to the document itself. */
  ofType(root: TypeModel, targets: readonly TypePlan[]): JsonSchema {
    this.pointers.set(keyOf(root, targets), '#');
    return this.document(
      root,
      targets.map(({ plan }) => plan),
    );
  }

  document(root: TypeModel, plans: readonly (Plan | undefined)[]): JsonSchema {
    const schema = this.object(root, plans);
    const written: [string, JsonSchema][] = [];
    // The map grows while it is read, so a long chain of types needs no deep stack.
    for (const [name, { type, targets }] of this.definitions)
      written.push([
        name,
        this.object(
          type,
          targets.map(({ plan }) => plan),
        ),
      ]);
    return {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      title: root.name,
      ...schema,
      ...(written.length > 0 && { $defs: Object.fromEntries(written) }),
    };
  }

  private reference(type: TypeModel, reached: readonly TypePlan[]): JsonSchema {
    const targets = distinct(reached);
    const key = keyOf(type, targets);
    if (!this.pointers.has(key)) {
      const groups =
        targets.flatMap((target) => target.groups).join('-') ||
        (this.planner.typePlan(type, [DEFAULT_GROUP], false).plan ? 'unchecked' : DEFAULT_GROUP);
      const wanted = (groups === DEFAULT_GROUP ? type.name : `${type.name}-${groups}`).replace(/[^\w-]/g, '_');
      const name = this.definitions.has(wanted) ? `${wanted}.${this.definitions.size}` : wanted;
      this.definitions.set(name, { type, targets });
      this.pointers.set(key, `#/$defs/${name}`);
    }
    return { $ref: this.pointers.get(key) };
  }

  private object(type: TypeModel, given: readonly (Plan | undefined)[]): JsonSchema {
    const notes = this.options.notes?.get(type.name);
    const plans = certainPlans(given, this.planner);
    const onObject = plansOfField(plans, undefined);
    const own = this.demands(onObject, { shape: type.meaning.shape, inOwner: schemaOfDemands });
    const fields = type.fields
      .filter(({ isGetter }) => !isGetter)
      .map((field) => this.field(type, field, plansOfField(plans, field)));
    const required = fields.filter((field) => field.required).map(({ name }) => name);
    const base = {
      description: this.description(notes?.description, type.rules, onObject, describeStored(storedIn(given))),
      type: 'object',
      properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
      ...(required.length > 0 && { required }),
      ...(type.shapes && { additionalProperties: false }),
      ...(type.isOneOf && { minProperties: 1, maxProperties: 1 }),
    };
    const across = [...onOwner(own), ...fields.flatMap(({ demands }) => onOwner(demands))];
    return withKeywords(base, [...own, ...across.map((keywords) => ({ keywords }))], false);
  }

  private field(
    owner: TypeModel,
    { name, shape, rules }: FieldModel,
    plans: readonly Plan[],
  ): { name: string; schema: JsonSchema; required: boolean; demands: Demand[] } {
    const notes = this.options.notes?.get(owner.name);
    const { description, defaultValue } = notes?.fields.get(name) ?? {};
    const hasDefault = defaultValue !== undefined;
    const changed = this.wire.changedIn(owner, name);
    const asked = this.demands(plans, {
      shape,
      changesText: changed === 'text',
      skips: skippingRulesOf({ rules, shape }).map(({ length }) => length > 0),
      inOwner: (some) => fieldKeywords(name, some, hasDefault),
    });
    const demands: Demand[] = [
      // A transform may change the value freely, but never gets null or absence, so only those demands still hold.
      ...(changed === 'anything' ? asked.map(({ required, refusesNull }) => ({ required, refusesNull })) : asked),
      { refusesNull: owner.isOneOf },
    ];
    const text = this.description(description, rules, plans);
    const schema = {
      ...(text !== undefined && { description: text }),
      ...(shape ? this.value(shape, demands) : schemaOfDemands(demands)),
      ...(hasDefault && shape && this.defaultOf(defaultValue, shape)),
    };
    return { name, schema, demands, required: !hasDefault && (shape?.nonNull === true || isRequired(demands)) };
  }

  private demands(
    plans: readonly Plan[],
    place: Pick<Position, 'shape' | 'changesText' | 'skips' | 'inOwner'>,
  ): Demand[] {
    const mapped: Position['mapped'] = (plan) => {
      const target = targetOf(plan, this.planner);
      return !target || target.type.shapes ? undefined : this.reference(target.type, [target]);
    };
    return plans.flatMap((plan) => demandsOf(plan, { ...place, wire: this.wire, holdsBack: this.holdsBack, mapped }));
  }

  private value(shape: Shape, demands: readonly Demand[]): JsonSchema {
    if (shape.kind === 'scalar' && shape.types === undefined)
      return schemaOfDemands([...demands, { refusesNull: shape.nonNull }]);
    return withKeywords(this.base(shape, demands), demands, !shape.nonNull && allowsNull(demands));
  }

  private base(shape: Shape, demands: readonly Demand[]): JsonSchema {
    switch (shape.kind) {
      case 'list':
        return { type: 'array', items: this.value(shape.of, onElements(demands)) };
      case 'object': {
        const targets = demands.flatMap(({ nested }) => nested ?? []);
        return { type: 'object', ...this.reference(this.planner.model.type(shape.name), targets) };
      }
      case 'enum':
        return { type: 'string', enum: [...shape.values] };
      case 'scalar':
        return { type: jsonTypesOf(shape.types ?? 0), ...(shape.types === INTEGER && INT_RANGE) };
    }
  }

  /** The default as a client would send it, where that is known. */
  private defaultOf(value: unknown, shape: Shape): JsonSchema {
    const innermost = innermostShape(shape);
    if (innermost.kind === 'object' || this.wire.isParsed(innermost)) return {};
    return { default: readerOf(new Meaning(shape))?.(value) ?? value };
  }

  private description(
    own: string | undefined,
    rules: readonly BoundRule[],
    plans: readonly Plan[],
    first: readonly string[] = [],
  ): string | undefined {
    const transforms = rules
      .filter(({ definition }) => changesArguments(definition))
      .map((rule) => ({ rule, chain: [] }));
    const sentences = (this.options.describe === false ? [] : [...transforms, ...runningRules(rules, plans)]).map(
      (running) => (judgesElements(running) ? 'Each element: ' : '') + describeRule(running.rule, running.rule.groups),
    );
    return (
      [own, [...(this.options.describe === false ? [] : first), ...sentences].join(' ')].filter(Boolean).join('\n\n') ||
      undefined
    );
  }
}
