import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import { toSequence, type Selection } from '../../core/groups';
import type { Model } from '../../core/model';
import { innermostShape } from '../../core/shape';
import type { Member } from '../../graphql/schema/inputs';
import type { ClientRules } from './client-rules';
import { Code, indent, printData, type Imports } from './code';
import { defaultOf } from './wire-value';

export const RUNTIME = 'graphql-verdict/form';

export interface Variable {
  readonly name: string;
  readonly type: GraphQLInputType;
  readonly default: unknown;
}

function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

/** A provider may choose any groups, so no group is certain. */
function clientSelection(selection: Selection | undefined): Selection | undefined {
  if (!selection) return undefined;
  const { groups, sequence, provider, bail, skip } = selection;
  return { groups: provider ? [] : groups, sequence: sequence && toSequence(sequence).steps, bail, skip };
}

/** Prints each type that is asked for once, as a function that gives its `TypeSpec`. */
export class TypeSpecs {
  private readonly queue = new Map<string, () => object>();

  constructor(
    private readonly model: Model,
    private readonly rules: ClientRules,
    private readonly imports: Imports,
  ) {}

  /** Whether the type, or one inside it, has a rule for the client. */
  hasRules(name: string): boolean {
    const reached = new Set([name]);
    for (const one of reached) {
      const type = this.model.type(one);
      if (this.rules.hasAny(type)) return true;
      for (const shape of type.shapes?.values() ?? []) {
        const inner = innermostShape(shape);
        if (inner.kind === 'object') reached.add(inner.name);
      }
    }
    return false;
  }

  named(type: GraphQLInputObjectType | GraphQLEnumType): Code {
    const { name } = type;
    return this.define(name, () =>
      isEnumType(type)
        ? { values: type.getValues().map((value) => value.name) }
        : { oneOf: type.isOneOf || undefined, ...this.withRules(name, Object.values(type.getFields())) },
    );
  }

  field(coordinate: string, args: readonly Member[]): Code {
    return this.define(coordinate, () => this.withRules(coordinate, args));
  }

  variables(operation: string, variables: readonly Variable[]): Code {
    return this.define(`.${operation}`, () => ({
      fields: Object.fromEntries(
        variables.map(({ name, type, default: given }) => [name, { type: String(type), default: given }]),
      ),
      uses: this.usedBy(variables),
    }));
  }

  print(): string[] {
    const functions: string[] = [];
    // Printing one may add others.
    for (const [name, spec] of this.queue) {
      const body = indent(`return ${printData({ name, ...spec() })};`);
      functions.push(`function ${functionName(name)}(): ${this.imports.useType(RUNTIME, 'TypeSpec')} {\n${body}\n}`);
    }
    return functions;
  }

  private define(name: string, spec: () => object): Code {
    if (!this.queue.has(name)) this.queue.set(name, spec);
    return new Code(functionName(name));
  }

  private usedBy(members: readonly { type: GraphQLInputType }[]): Code[] | undefined {
    const types = [...new Set(members.map(({ type }) => getNamedType(type)))];
    return unlessEmpty(types.flatMap((type) => (isEnumType(type) || isInputObjectType(type) ? this.named(type) : [])));
  }

  private withRules(name: string, members: readonly Member[]): object {
    const type = this.model.type(name);
    const fields = members.map((member) => {
      const field = type.fields.find((one) => one.name === member.name);
      const rules = field && unlessEmpty(this.rules.ofField(field, type));
      const validate = clientSelection(field?.selection);
      return [member.name, { type: String(member.type), default: defaultOf(member), rules, validate }] as const;
    });
    return {
      fields: Object.fromEntries(fields),
      rules: unlessEmpty(this.rules.ofType(type)),
      // Whatever a provider chooses, nested objects are validated in Default, as they are in this empty step.
      groupSequence: type.provider ? [[]] : type.sequence?.steps,
      validate: clientSelection(type.selection),
      uses: this.usedBy(members),
    };
  }
}

/** No GraphQL name has a `$`. */
function functionName(name: string): string {
  return `$${name.replace('.', '$')}`;
}
