import type { BoundRule } from '../../core/definition';
import { describeRule } from '../../core/describe';
import { coordinateOf, type FieldModel, type TypeModel } from '../../core/model';
import { printPath } from '../../core/path';
import type { SourceLocation } from '../../core/problem';
import { awaitedPaths, isDeferred } from '../../core/rule';
import { innermostShape, printShape } from '../../core/shape';
import { takesPart } from '../../engine/plan/scope';
import { typesWithRules } from '../../engine/plan/survey';
import { reachesElements } from '../../engine/plan/type-tests';
import type { SchemaReading } from '../../graphql/read/read-schema';
import { cascadeGroups, choosesItself, selectedPasses, typePasses, type Pass } from './passes';

export interface ExplainedRule {
  readonly constraint: string;
  readonly description: string;
  readonly groups: readonly string[];
  readonly notes: readonly string[];
  readonly declaredOn: string;
  readonly source: SourceLocation | undefined;
}

export interface ExplainedField {
  readonly coordinate: string;
  readonly type: string | undefined;
  readonly rules: readonly ExplainedRule[];
  readonly nested: readonly ExplainedPass[];
  /** The nested type, if it is explained earlier in the same groups. */
  readonly asAbove: string | undefined;
}

export interface ExplainedPass extends Omit<Pass, 'cascaded'> {
  readonly rules: readonly ExplainedRule[];
  readonly fields: readonly ExplainedField[];
}

function explainRules(rules: readonly BoundRule[], pass: Pass, field?: FieldModel): ExplainedRule[] {
  return rules
    .filter((rule) => takesPart(rule, pass))
    .map((rule) => ({
      constraint: rule.definition.name,
      description: describeRule(rule, rule.groups),
      groups: rule.groups,
      notes: [
        ...(reachesElements(rule, field?.shape) ? ['on each element'] : []),
        ...awaitedPaths(rule).map((path) => `once ${printPath(path)} is valid`),
        ...(isDeferred(rule) ? ["once the field's other rules pass"] : []),
      ],
      declaredOn: coordinateOf(rule.owner, field?.name),
      source: rule.declared.source,
    }));
}

/** Tells each type once for each set of groups, so cycles end. */
export class Explainer {
  /** Whether the type has anything to tell in those groups. One that is being told counts as having. */
  private readonly told = new Map<string, boolean>();
  private readonly live: ReadonlySet<string>;

  constructor(private readonly reading: SchemaReading) {
    this.live = typesWithRules(reading.model);
  }

  /** `only` limits it to one field or argument. */
  passes(type: TypeModel, passes: readonly Pass[], only?: string): ExplainedPass[] {
    const fields = type.fields.filter(({ name }) => only === undefined || name === only);
    const inheriting = fields.filter((one) => !choosesItself(one));
    const shared = passes.map((pass) => this.pass(type, pass, only === undefined ? type.rules : [], inheriting));
    const own = (passes.length > 0 ? fields.filter(choosesItself) : []).flatMap((field) =>
      selectedPasses(this.reading.model, field.selection, passes[0]?.bail).map((pass) =>
        this.pass(type, pass, [], [field]),
      ),
    );
    return [...shared, ...own].filter((pass) => pass.rules.length + pass.fields.length > 0);
  }

  private pass(type: TypeModel, pass: Pass, rules: readonly BoundRule[], models: readonly FieldModel[]): ExplainedPass {
    const { cascaded: _cascaded, ...shown } = pass;
    const fields = models
      .map((field) => this.field(type, field, pass))
      .filter((field) => field.rules.length + field.nested.length > 0 || field.asAbove);
    return { ...shown, rules: explainRules(rules, pass), fields };
  }

  private field(owner: TypeModel, field: FieldModel, pass: Pass): ExplainedField {
    const { model } = this.reading;
    const shape = field.shape && innermostShape(field.shape);
    const type = shape?.kind === 'object' && this.live.has(shape.name) ? model.type(shape.name) : undefined;
    let asAbove: string | undefined;
    const nested = cascadeGroups(this.reading, field, pass).flatMap((groups) => {
      if (!type) return [];
      const key = JSON.stringify([type.name, groups]);
      if (this.told.get(key)) asAbove = type.name;
      if (this.told.has(key)) return [];
      this.told.set(key, true);
      const passes = this.passes(type, typePasses(model, type, groups, field.selection?.bail ?? pass.bail));
      this.told.set(key, passes.length > 0);
      return passes;
    });
    const coordinate = coordinateOf(owner.name, field.name);
    return {
      coordinate,
      type: field.shape && printShape(field.shape),
      rules: explainRules(field.rules, pass, field),
      nested,
      asAbove,
    };
  }
}
