import { isBuiltIn } from '../../constraints/catalogue';
import { handedOnBy, type Inherited } from '../../core/bind';
import type { BoundRule } from '../../core/definition';
import { Meaning } from '../../core/meaning';
import type { FieldModel, TypeModel } from '../../core/model';
import { everyRule, hasCascade, optionsOfType } from '../../core/rule';
import { innermostShape, type Shape } from '../../core/shape';
import { judgedMeaning } from '../../engine/plan/type-tests';
import type { ValidationOptions } from '../../graphql/options';
import { flatGroups, survivesFlattening, withoutInherited, writtenOptions } from '../../graphql/print/flat-rules';
import { Call, Code, indent, isData, printData, type Imports } from './code';
import { splitImport, type CodegenConfig } from './config';
import type { Portability, Spot } from './portability';

const ENGINE = 'graphql-verdict/engine';

function reportsItself({ definition }: BoundRule): boolean {
  return Object.keys(definition.messages).length > 0;
}

/** The shape of what a rule's nested rules judge. */
export function shapeInside(rule: BoundRule, shape: Shape | undefined): Shape | undefined {
  const { nests } = rule.definition;
  if (nests === undefined) return shape;
  const judged = judgedMeaning(rule, new Meaning(shape)).shape;
  return nests === 'elements' && judged?.kind === 'list' ? judged.of : undefined;
}

/**
 * Prints the rules that a client can run. Leaving a rule out only lets more through, and where it lets a later step or
 * a reference run, the server would refuse the value for one reason or the other.
 */
export class ClientRules {
  private readonly kept = new Map<TypeModel, ReadonlySet<BoundRule>>();

  constructor(
    private readonly portability: Portability,
    private readonly config: CodegenConfig,
    private readonly options: ValidationOptions,
    private readonly imports: Imports,
  ) {}

  hasAny(type: TypeModel): boolean {
    return this.keptOf(type).size > 0;
  }

  keeps(rule: BoundRule, type: TypeModel): boolean {
    return this.keptOf(type).has(rule);
  }

  ofType(type: TypeModel): Call[] {
    return this.print(type.rules, type, {});
  }

  ofField({ rules, shape }: FieldModel, type: TypeModel): Call[] {
    const printed = this.print(rules, type, {});
    const cascadesItself = this.options.cascade !== 'explicit' && !hasCascade(rules);
    const keepsCascade = everyRule(rules).some((rule) => rule.definition.cascades && this.keeps(rule, type));
    if (cascadesItself || keepsCascade || !shape || innermostShape(shape).kind !== 'object') return printed;
    // A `valid` in no group never runs, and keeps the field from cascading by itself.
    return [...printed, new Call(this.imports.use(ENGINE, 'valid'), { groups: [] })];
  }

  private keptOf(type: TypeModel): ReadonlySet<BoundRule> {
    let kept = this.kept.get(type);
    if (kept) return kept;
    const owner = { kind: 'object', name: type.name } as const;
    const places = [{ rules: type.rules, shape: owner }, ...type.fields.filter(({ isGetter }) => !isGetter)];
    kept = new Set(
      places.flatMap(({ rules, shape }) =>
        rules
          .filter((rule) => survivesFlattening(rule, type.name))
          .flatMap((rule) => this.prune(rule, { shape, owner }, type)),
      ),
    );
    this.kept.set(type, kept);
    return kept;
  }

  /** The rule and those inside it that stay, or none. */
  private prune(rule: BoundRule, spot: Spot, type: TypeModel): BoundRule[] {
    if (!this.portability.allows(rule, spot)) return [];
    const { definition, children } = rule;
    const whole = everyRule([rule]);
    // A registry's rules may put the rule into other groups than those that are known here.
    if (reportsItself(rule) && whole.some((one) => optionsOfType(one, 'registry').length > 0)) return [];
    const inside = { ...spot, shape: shapeInside(rule, spot.shape) };
    const kept = [rule, ...children.flatMap((child) => this.prune(child, inside, type))];
    if (definition.alternatives) {
      // Here less is stricter: an alternative that is missing, in any group, might have passed.
      const isUniform = !hasCascade([rule]) && whole.every(({ groups }) => groups.join() === rule.groups.join());
      const isIntact = kept.length === whole.length && !(type.provider && hasCascade([rule]));
      return isIntact || (isUniform && children.every((child) => kept.includes(child))) ? kept : [];
    }
    const onlyArranges = children.length > 0 && !reportsItself(rule) && definition.onlyInside === undefined;
    return onlyArranges && kept.length === 1 ? [] : kept;
  }

  private print(rules: readonly BoundRule[], type: TypeModel, inherited: Inherited): Call[] {
    return rules.filter((rule) => this.keeps(rule, type)).map((rule) => this.printRule(rule, type, inherited));
  }

  private printRule(rule: BoundRule, type: TypeModel, inherited: Inherited): Call {
    const { definition, children, message } = rule;
    if (definition.constraints) {
      // Spelt out, a compound constraint needs no import of the user's module.
      const constraints = new Code(`() =>\n${indent(printData(this.print(children, type, inherited)))}`);
      const spec = printData({ name: definition.name, description: '', constraints });
      return new Call(`${this.imports.use(ENGINE, 'defineConstraint')}(${spec})`);
    }
    const groups = flatGroups(
      rule,
      type.name,
      children.some((child) => this.keeps(child, type)),
    );
    const handedOn = { ...handedOnBy(rule), groups };
    return new Call(this.builderOf(rule), {
      ...writtenOptions(rule, (nested) => this.print(nested, type, handedOn)),
      ...withoutInherited({ groups, message, payload: this.exposedPayload(rule) }, inherited),
    });
  }

  /** What the server keeps to itself stays out of the bundle too. */
  private exposedPayload({ payload }: BoundRule): BoundRule['payload'] {
    const { exposePayload } = this.options;
    if (!exposePayload || !payload) return undefined;
    return Object.fromEntries(
      Object.entries(payload).filter(
        ([key, value]) => (exposePayload === true || exposePayload.includes(key)) && isData(value),
      ),
    );
  }

  private builderOf({ definition }: BoundRule): string {
    if (isBuiltIn(definition)) return this.imports.use(ENGINE, definition.name);
    const { from, name = definition.name } = splitImport(this.config.importConstraints?.[definition.name] ?? '');
    return this.imports.use(from, name, `${definition.name}$`);
  }
}
