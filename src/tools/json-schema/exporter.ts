import type { BoundRule, JsonSchema } from '../../core/definition';
import { describeRule } from '../../core/describe';
import { DEFAULT_GROUP } from '../../core/groups';
import { Meaning } from '../../core/meaning';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import { hasCascade } from '../../core/rule';
import { innermostShape, type Shape } from '../../core/shape';
import { INTEGER } from '../../core/value-type';
import { takesPart, type GroupScope } from '../../engine/plan/scope';
import { reachesElements } from '../../engine/plan/type-tests';
import { readerOf } from '../../values/read';
import { allowsNull, isRequired, onElements, onOwner, schemaOfDemands, withKeywords, type Demand } from './demand';
import { demandsOf, fieldKeywords, jsonTypesOf, type Position } from './rules';
import { scopesOfField, scopesOfType, type Steps } from './scopes';
import { Wire, type TypeNotes } from './wire';

export interface ExportOptions {
  readonly notes?: ReadonlyMap<string, TypeNotes>;
  /** The custom scalars whose parsed value is the JSON that was sent. Default: `JSON` and `JSONObject`. */
  readonly jsonScalars?: readonly string[];
  /** Whether nested inputs are validated without a `valid` rule. Default: true. */
  readonly cascades?: boolean;
  /** Adds the rules to the descriptions. Default: true. */
  readonly describe?: boolean;
}

const INT_RANGE = { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 };

function withoutRepeats(steps: Steps): Steps {
  const sorted = steps.filter((groups) => groups.length > 0).map((groups) => [...new Set(groups)].sort());
  return [...new Map(sorted.sort().map((groups) => [JSON.stringify(groups), groups])).values()];
}

/** Writes one document, with a definition for each type and set of groups that it reaches. */
export class Exporter {
  private readonly wire: Wire;
  private readonly pointers = new Map<string, string>();
  private readonly definitions = new Map<string, { type: TypeModel; steps: Steps }>();

  constructor(
    private readonly model: Model,
    private readonly options: ExportOptions,
  ) {
    this.wire = new Wire(model, options.jsonScalars ?? ['JSON', 'JSONObject'], options.notes);
  }

  document(root: TypeModel, rootSteps: Steps): JsonSchema {
    this.pointers.set(JSON.stringify([root.name, withoutRepeats(rootSteps)]), '#');
    const schema = this.object(root, rootSteps);
    const written: [string, JsonSchema][] = [];
    // The map grows while it is read, so a long chain of types needs no deep stack.
    for (const [name, { type, steps }] of this.definitions) written.push([name, this.object(type, steps)]);
    return {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      title: root.name,
      ...schema,
      ...(written.length > 0 && { $defs: Object.fromEntries(written) }),
    };
  }

  private reference(typeName: string, asked: Steps): JsonSchema {
    const steps = withoutRepeats(asked);
    const key = JSON.stringify([typeName, steps]);
    if (!this.pointers.has(key)) {
      const groups = steps.flat().join('-') || 'unchecked';
      const wanted = (groups === DEFAULT_GROUP ? typeName : `${typeName}-${groups}`).replace(/[^\w-]/g, '_');
      const name = this.definitions.has(wanted) ? `${wanted}.${this.definitions.size}` : wanted;
      this.definitions.set(name, { type: this.model.type(typeName), steps });
      this.pointers.set(key, `#/$defs/${name}`);
    }
    return { $ref: this.pointers.get(key) };
  }

  private object(type: TypeModel, steps: Steps): JsonSchema {
    const notes = this.options.notes?.get(type.name);
    const scopes = scopesOfType(type, steps);
    const own = this.demands(type.rules, scopes, { owner: type, shape: type.meaning.shape, inOwner: schemaOfDemands });
    const fields = type.fields
      .filter(({ isGetter }) => !isGetter)
      .map((field) => this.field(type, field, scopesOfField(type, field, scopes)));
    const required = fields.filter((field) => field.required).map(({ name }) => name);
    const base = {
      description: this.description(notes?.description, type.rules, scopes),
      type: 'object',
      properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
      ...(required.length > 0 && { required }),
      ...(type.shapes && { additionalProperties: false }),
      ...(notes?.isOneOf && { minProperties: 1, maxProperties: 1 }),
    };
    const across = [...onOwner(own), ...fields.flatMap(({ demands }) => onOwner(demands))];
    return withKeywords(base, [...own, ...across.map((keywords) => ({ keywords }))], false);
  }

  private field(
    owner: TypeModel,
    { name, shape, rules }: FieldModel,
    scopes: readonly GroupScope[],
  ): { name: string; schema: JsonSchema; required: boolean; demands: Demand[] } {
    const notes = this.options.notes?.get(owner.name);
    const { description, defaultValue } = notes?.fields.get(name) ?? {};
    const hasDefault = defaultValue !== undefined;
    const cascades = this.options.cascades !== false && !hasCascade(rules);
    const demands: Demand[] = [
      ...this.demands(rules, scopes, { owner, shape, inOwner: (some) => fieldKeywords(name, some, hasDefault) }),
      ...(cascades ? scopes.map(({ cascaded }) => ({ cascade: cascaded })) : []),
      { refusesNull: notes?.isOneOf },
    ];
    const text = this.description(description, rules, scopes, shape);
    const schema = {
      ...(text !== undefined && { description: text }),
      ...(shape ? this.value(shape, demands) : schemaOfDemands(demands)),
      ...(hasDefault && shape && this.defaultOf(defaultValue, shape)),
    };
    return { name, schema, demands, required: !hasDefault && (shape?.nonNull === true || isRequired(demands)) };
  }

  private demands(
    rules: readonly BoundRule[],
    scopes: readonly GroupScope[],
    place: Pick<Position, 'owner' | 'shape' | 'inOwner'>,
  ): Demand[] {
    const mapped: Position['mapped'] = (name, groups) =>
      this.model.type(name).shapes ? undefined : this.reference(name, [groups]);
    return scopes.flatMap((scope) => {
      // Where a provider chooses the groups, only a cascade is sure to run.
      const certain = scope.groups.length > 0 ? rules : rules.filter(({ definition }) => definition.cascades);
      return demandsOf(certain, { ...scope, ...place, wire: this.wire, mapped });
    });
  }

  private value(shape: Shape, demands: readonly Demand[]): JsonSchema {
    if (shape.kind === 'scalar' && shape.types === undefined)
      return schemaOfDemands([...demands, { refusesNull: shape.nonNull }]);
    return withKeywords(this.base(shape, demands), demands, !shape.nonNull && allowsNull(demands));
  }

  private base(shape: Shape, demands: readonly Demand[]): JsonSchema {
    const steps = demands.map(({ cascade = [] }) => cascade);
    switch (shape.kind) {
      case 'list':
        return {
          type: 'array',
          items: this.value(shape.of, [...onElements(demands), ...steps.map((cascade) => ({ cascade }))]),
        };
      case 'object':
        return { type: 'object', ...this.reference(shape.name, steps) };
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
    scopes: readonly GroupScope[],
    shape?: Shape,
  ): string | undefined {
    const active = rules.filter(
      (rule) => this.options.describe !== false && scopes.some((one) => takesPart(rule, one)),
    );
    const sentences = active.map(
      (rule) => (reachesElements(rule, shape) ? 'Each element: ' : '') + describeRule(rule, rule.groups),
    );
    return [own, sentences.join(' ')].filter(Boolean).join('\n\n') || undefined;
  }
}
