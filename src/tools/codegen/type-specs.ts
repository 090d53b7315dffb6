import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import { isBuiltIn } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import type { FieldModel, Model } from '../../core/model';
import type { Path } from '../../core/path';
import { notationOfField } from '../../core/notation';
import { transformsIn } from '../../core/rule';
import { printShape } from '../../core/shape';
import { mayBeOrdered } from '../../engine/verify/orderings';
import type { Member } from '../../graphql/schema/inputs';
import { Code, indent, printData, type Call, type Imports } from './code';
import type { Omissions } from './omissions';
import type { Selected } from './operations';
import type { PlanPrinter } from './plan-printer';
import type { Portability } from './portability';
import type { RulePrinter } from './rule-printer';
import { defaultOf } from './wire-value';

export interface Variable {
  readonly name: string;
  readonly type: GraphQLInputType;
  readonly default: unknown;
}

/** Prints each type that is asked for once, as a function that gives its `TypeSpec`. */
export class TypeSpecs {
  private readonly queue = new Map<string, () => object>();

  constructor(
    private readonly model: Model,
    private readonly plans: PlanPrinter,
    private readonly portability: Portability,
    private readonly rules: RulePrinter,
    private readonly imports: Imports,
    private readonly omissions: Omissions,
    /** Starts the name of each function. No GraphQL name has a `$`. */
    private readonly prefix: string,
  ) {}

  named(type: GraphQLInputObjectType | GraphQLEnumType): Code {
    const { name } = type;
    if (isEnumType(type)) return this.define(name, () => ({ values: type.getValues().map((value) => value.name) }));
    this.plans.input(this.model.type(name));
    return this.define(name, () => ({
      oneOf: type.isOneOf || undefined,
      ...this.withFields(name, Object.values(type.getFields())),
      ...this.plans.typePlans.get(name),
    }));
  }

  /** Undefined if the field's arguments have no rule for the client. */
  field(coordinate: string, args: readonly Member[]): Code | undefined {
    const plan = this.plans.operation(this.model.type(coordinate));
    return plan && this.define(coordinate, () => ({ ...this.withFields(coordinate, args), plan }));
  }

  variables(operation: string, variables: readonly Variable[], selected: readonly Selected[]): Code {
    return this.define(`.${operation}`, () => ({
      fields: Object.fromEntries(
        variables.map(({ name, type, default: given }) => [
          name,
          { type: String(type), default: given, transform: this.transformOf(name, String(type), selected) },
        ]),
      ),
      uses: this.usedBy(variables),
    }));
  }

  print(): string[] {
    const functions: string[] = [];
    // The queue grows during the loop, since printing a type may add others.
    for (const [name, spec] of this.queue) {
      const body = indent(`return ${printData({ name, ...spec() })};`);
      const type = this.imports.useType('graphql-verdict/form', 'TypeSpec');
      functions.push(`function ${this.functionName(name)}(): ${type} {\n${body}\n}`);
    }
    return functions;
  }

  /**
   * The transforms to apply to a variable in the form's result: those of the inputs that it fills, if they all agree.
   */
  private transformOf(variable: string, type: string, selected: readonly Selected[]): Call | undefined {
    const [first, ...others] = selected.flatMap(({ coordinate, variables }) =>
      variables.filter(([name]) => name === variable).map(([, ...path]) => this.transformAt(coordinate, path, type)),
    );
    return others.every((other) => printData(other) === printData(first)) ? first : undefined;
  }

  private transformAt(coordinate: string, path: Path, variableType: string): Call | undefined {
    const { shape } = this.model.type(coordinate).meaning.at(path.slice(0, -1));
    const fields = shape?.kind === 'object' ? this.model.type(shape.name).fields : [];
    const field = fields.find(({ name }) => name === path.at(-1));
    if (!field?.shape) return undefined;
    const rules = this.portability.transformsOf(field);
    // A `String!` variable cannot hold the null that its nullable argument may become. The server does the rest.
    const end = printShape(field.shape) === variableType ? -1 : rules.findIndex(mayGiveNull);
    return this.rules.transforms(end < 0 ? rules : rules.slice(0, end));
  }

  private define(name: string, spec: () => object): Code {
    if (!this.queue.has(name)) this.queue.set(name, spec);
    return new Code(this.functionName(name));
  }

  private functionName(name: string): string {
    return this.prefix + name.replace('.', '$');
  }

  private usedBy(members: readonly { type: GraphQLInputType }[]): Code[] | undefined {
    const types = [...new Set(members.map(({ type }) => getNamedType(type)))];
    const used = types.flatMap((type) => (isEnumType(type) || isInputObjectType(type) ? this.named(type) : []));
    return used.length > 0 ? used : undefined;
  }

  /** A format's order brings its constraint into the bundle, so it is printed only for a field that may be ordered. */
  private notationOf(field: FieldModel): unknown {
    const [{ notation }, declared] = [field.meaning, notationOfField(field.rules)];
    if (!notation || !declared || (notation.kind === 'ordered' && !mayBeOrdered(field, this.model))) return undefined;
    return this.rules.notation(notation, declared.rule);
  }

  private withFields(name: string, members: readonly Member[]): object {
    const type = this.model.type(name);
    const fields = members.map((member) => {
      const field = type.fields.find((one) => one.name === member.name);
      const notation = field && this.notationOf(field);
      const portable = field ? this.portability.transformsOf(field) : [];
      for (const rule of portable.length > 0 ? [] : transformsIn(field?.rules ?? []))
        this.omissions.addRule(
          type,
          rule,
          "The form lacks one of this field's transforms, or the value that they get.",
        );
      const transform = this.rules.transforms(portable);
      const skips = field && this.plans.skips(type, field);
      return [
        member.name,
        { type: String(member.type), default: defaultOf(member), notation, transform, skips },
      ] as const;
    });
    return { fields: Object.fromEntries(fields), uses: this.usedBy(members) };
  }
}

function mayGiveNull({ definition }: BoundRule): boolean {
  return !isBuiltIn(definition) || definition.name === 'emptyToNull';
}
