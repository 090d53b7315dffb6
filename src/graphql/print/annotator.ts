import { Kind, type ConstDirectiveNode, type DefinitionNode, type InputValueDefinitionNode } from 'graphql';
import type { BoundRule } from '../../core/definition';
import type { Model } from '../../core/model';
import { directiveName } from '../directives/type-defs';
import type { DirectiveUse } from '../directives/uses';
import type { SchemaReading } from '../read/read-schema';
import type { Input } from '../schema/inputs';
import { directiveNode } from './literal';
import { needsDirective, outermostUses, selectionUses, typeUses, type Audience } from './rule-directives';

interface Annotated {
  readonly directives?: readonly ConstDirectiveNode[];
}

interface AnnotatorOptions {
  readonly prefix: string;
  /** Selects the existing directives to remove, since the rules are written again from the model. */
  readonly isOurs: (directive: string) => boolean;
  readonly audience: Audience;
}

/**
 * Tests whether to print a rule on this input. Interface rules are left out: a field inherits them when the SDL is
 * read.
 */
function ownRuleTest(model: Model, { holder, parentType }: Input, audience: Audience): (rule: BoundRule) => boolean {
  const interfaces = parentType?.getInterfaces().map(({ name }) => `${name}.${holder.name}`) ?? [];
  const inherited = interfaces.flatMap((name) => model.type(name).lineage);
  return (rule) => needsDirective(rule, audience) && !inherited.includes(rule.owner);
}

/** Writes a model's rules onto the definitions of its types, as directives. */
export class Annotator {
  /** The names of the directives written so far. */
  readonly written = new Set<string>();
  private readonly inputs: ReadonlyMap<string, Input>;
  private readonly model: Model;

  constructor(
    reading: SchemaReading,
    private readonly options: AnnotatorOptions,
  ) {
    this.model = options.audience === 'clients' ? reading.model.withAdvisories(['warning']) : reading.model;
    this.inputs = new Map(reading.inputs.map((input) => [input.name, input]));
  }

  definition(node: DefinitionNode): DefinitionNode {
    if (node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) return this.input(node, node.name.value, 'fields');
    if (node.kind !== Kind.OBJECT_TYPE_DEFINITION && node.kind !== Kind.INTERFACE_TYPE_DEFINITION) return node;
    const fields = node.fields?.map((field) =>
      this.input(field, `${node.name.value}.${field.name.value}`, 'arguments'),
    );
    return { ...node, fields };
  }

  private input<Key extends string, Node extends Annotated & { [_ in Key]?: readonly InputValueDefinitionNode[] }>(
    node: Node,
    name: string,
    key: Key,
  ): Node {
    const input = this.inputs.get(name);
    if (!input) return node;
    const type = this.model.type(name);
    const { audience } = this.options;
    const isOwn = ownRuleTest(this.model, input, audience);
    const members = node[key]?.map((member) => {
      const field = type.fields.find((one) => !one.isGetter && one.name === member.name.value);
      const rules = outermostUses(field?.rules.filter(isOwn) ?? [], type, this.model, audience);
      return this.annotated(member, [...selectionUses(field?.selection, audience), ...rules]);
    });
    return { ...this.annotated(node, typeUses(type, this.model, isOwn, audience)), [key]: members };
  }

  private annotated<Node extends Annotated>(node: Node, uses: DirectiveUse[]): Node {
    const others = node.directives?.filter(({ name }) => !this.options.isOurs(name.value)) ?? [];
    const ours = uses.map(({ name, args }) => directiveNode(directiveName(this.options.prefix, name), args));
    for (const { name } of ours) this.written.add(name.value);
    return { ...node, directives: [...others, ...ours] };
  }
}
