import { getDocumentNodeFromSchema } from '@graphql-tools/utils';
import {
  Kind,
  print,
  type ConstDirectiveNode,
  type DefinitionNode,
  type GraphQLSchema,
  type InputValueDefinitionNode,
  type StringValueNode,
} from 'graphql';
import { isBuiltIn } from '../../constraints/catalogue';
import type { AnyConstraint } from '../../core/define';
import type { BoundRule } from '../../core/definition';
import { modelTypes, rulesOfType, type Model } from '../../core/model';
import { throwIfAny } from '../../core/problem';
import { everyRule } from '../../core/rule';
import { isFromConstraintDirective } from '../constraint-directive/rules';
import { directiveNames } from '../directives/names';
import { createConstraintTypeDefs, directiveName } from '../directives/type-defs';
import type { DirectiveUse } from '../directives/uses';
import type { ValidationOptions } from '../options';
import { readSchema, type SchemaReading } from '../read/read-schema';
import { attachedTo, type Holder } from '../schema/attached';
import type { Input } from '../schema/inputs';
import { fieldsOf, nameNode } from './literal';
import { ruleUse, selectionUses, typeUses } from './rule-directives';

export interface PrintOptions extends ValidationOptions {
  /** Goes before every directive's name. Default: the prefix that the schema uses, or none. */
  readonly prefix?: string;
}

interface Annotated {
  readonly description?: StringValueNode;
  readonly directives?: readonly ConstDirectiveNode[];
}

/** A `@constraint` stays as it was written: our `@email` and `@url` refuse some of what its formats accept. */
function needsDirective({ declared }: BoundRule): boolean {
  return !isFromConstraintDirective(declared);
}

/** A decorator brings its constraint along, so the catalogue may lack it. */
function ownConstraints({ model, catalogue }: SchemaReading): AnyConstraint[] {
  const used = everyRule(modelTypes(model).flatMap(rulesOfType).filter(needsDirective)).map(
    ({ definition }) => definition,
  );
  return [...new Set([...catalogue.values(), ...used])]
    .filter((definition) => !isBuiltIn(definition))
    .map((definition) => ({ definition }));
}

/** A field gets the rules of its interfaces again when the text is read. */
function ownRuleTest(model: Model, { holder, parentType }: Input): (rule: BoundRule) => boolean {
  const interfaces = parentType?.getInterfaces().map(({ name }) => `${name}.${holder.name}`) ?? [];
  const inherited = interfaces.flatMap((name) => model.type(name).lineage);
  return (rule) => needsDirective(rule) && !inherited.includes(rule.owner);
}

class Annotator {
  private readonly inputs: ReadonlyMap<string, Input>;

  constructor(
    private readonly reading: SchemaReading,
    private readonly prefix: string,
    private readonly isOurs: (directive: string) => boolean,
  ) {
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
    const type = this.reading.model.type(name);
    const isOwn = ownRuleTest(this.reading.model, input);
    const members = node[key]?.map((member) => {
      const field = type.fields.find((one) => !one.isGetter && one.name === member.name.value);
      const rules = field?.rules.filter(isOwn).map((rule) => ruleUse(rule, name)) ?? [];
      const holder = input.members.find((one) => one.name === member.name.value);
      return this.annotated(member, holder, [...selectionUses(field?.selection), ...rules]);
    });
    return { ...this.annotated(node, input.holder, typeUses(type, isOwn)), [key]: members };
  }

  private annotated<Node extends Annotated>(node: Node, holder: Holder | undefined, uses: DirectiveUse[]): Node {
    const others = node.directives?.filter(({ name }) => !this.isOurs(name.value)) ?? [];
    const ours = uses.map(({ name, args }) => ({
      kind: Kind.DIRECTIVE,
      name: nameNode(directiveName(this.prefix, name)),
      arguments: fieldsOf(args)?.map((field) => ({ ...field, kind: Kind.ARGUMENT })),
    }));
    // The directives say what was added to the description.
    const { described = '' } = holder ? attachedTo(holder) : {};
    const text = node.description?.value ?? '';
    const value = text.endsWith(described) ? text.slice(0, text.length - described.length) : text;
    return {
      ...node,
      description: value ? { ...node.description, value } : undefined,
      directives: [...others, ...ours],
    };
  }
}

/**
 * Prints a schema as SDL, with its rules as directives and their definitions, wherever the rules were declared.
 * A function becomes the name `serverOnly`. Throws a `DeclarationError` if a rule is faulty.
 */
export function printSchemaWithRules(schema: GraphQLSchema, { prefix: given, ...options }: PrintOptions = {}): string {
  const reading = readSchema(schema, options, { knowsFunctions: false });
  throwIfAny(reading.problems);
  const constraints = ownConstraints(reading);
  const { ownName } = directiveNames(schema, constraints);
  const isOurs = (directive: string): boolean => ownName(directive) !== undefined;
  const validate = schema.getDirectives().find(({ name }) => ownName(name) === 'validate');
  const prefix = given ?? validate?.name.slice(0, -'validate'.length) ?? '';

  const { definitions } = createConstraintTypeDefs({ constraints, prefix });
  const namesOf = (kind: Kind): string[] =>
    definitions.flatMap((node) => (node.kind === kind && 'name' in node ? (node.name?.value ?? []) : []));
  throwIfAny(
    namesOf(Kind.DIRECTIVE_DEFINITION)
      .filter((name) => schema.getDirective(name) && !isOurs(name))
      .map((name) => ({ coordinate: `@${name}`, cause: 'The schema defines it itself.', mend: 'Give a `prefix`.' })),
  );

  const scalars = namesOf(Kind.SCALAR_TYPE_DEFINITION);
  const annotator = new Annotator(reading, prefix, isOurs);
  const own = getDocumentNodeFromSchema(schema)
    .definitions.filter((node) => !(node.kind === Kind.DIRECTIVE_DEFINITION && isOurs(node.name.value)))
    .filter((node) => !(node.kind === Kind.SCALAR_TYPE_DEFINITION && scalars.includes(node.name.value)))
    .map((node) => annotator.definition(node));
  return `${print({ kind: Kind.DOCUMENT, definitions: [...own, ...definitions] })}\n`;
}
