import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isNonNullType,
  isObjectType,
  Kind,
  type DefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { capitalised } from '../../core/capitalised';
import type { Field } from '../../graphql/schema/inputs';
import { literalValue, type VariableUse } from './wire-value';

type Condition = readonly [variable: string, wanted: boolean];

/** A field with arguments that an operation selects, on one object type. */
export interface Selected {
  /** `Mutation.register`. */
  readonly coordinate: string;
  readonly field: Field;
  /** The arguments that the operation gives, with null where a variable stands. */
  readonly args: Readonly<Record<string, unknown>>;
  readonly variables: readonly VariableUse[];
  /**
   * The `@skip` and `@include` conditions under which the field runs. Undefined if it depends on the data: the parent
   * may be null, an empty list or of another type.
   */
  readonly conditions: readonly Condition[] | undefined;
}

export interface Operation {
  /** `RegisterMutation`, as the client preset names it. */
  readonly name: string;
  readonly node: OperationDefinitionNode;
  readonly selected: readonly Selected[];
}

/** Undefined if a literal rules the selection out. */
function conditionsOf({ directives = [] }: SelectionNode): Condition[] | undefined {
  const conditions: Condition[] = [];
  for (const { name, arguments: args } of directives) {
    const value = ['skip', 'include'].includes(name.value) ? args?.[0]?.value : undefined;
    const wanted = name.value === 'include';
    if (value?.kind === Kind.VARIABLE) conditions.push([value.name.value, wanted]);
    if (value?.kind === Kind.BOOLEAN && value.value !== wanted) return undefined;
  }
  return conditions;
}

function argumentsOf(node: FieldNode, field: Field): Pick<Selected, 'args' | 'variables'> {
  const variables: VariableUse[] = [];
  const args = (node.arguments ?? []).map(({ name: { value: name }, value }) => {
    const type = field.args.find((arg) => arg.name === name)?.type;
    return [name, literalValue(value, type, [name], variables)] as const;
  });
  return { args: Object.fromEntries(args), variables };
}

function selectedBy(
  operation: OperationDefinitionNode,
  schema: GraphQLSchema,
  fragments: ReadonlyMap<string, FragmentDefinitionNode>,
): Selected[] {
  const selected: Selected[] = [];
  const visited = new Map<SelectionSetNode, Set<string>>();
  const objectsOf = (type: GraphQLCompositeType): readonly GraphQLObjectType[] =>
    isAbstractType(type) ? schema.getPossibleTypes(type) : [type];

  function visitField(node: FieldNode, parent: GraphQLObjectType, conditions: Selected['conditions']): void {
    const field = parent.getFields()[node.name.value];
    if (!field) return;
    if (field.args.length > 0)
      selected.push({ coordinate: `${parent.name}.${field.name}`, field, conditions, ...argumentsOf(node, field) });
    const type = getNamedType(field.type);
    if (!node.selectionSet || !isCompositeType(type)) return;
    const isCertain = isNonNullType(field.type) && isObjectType(getNullableType(field.type));
    for (const object of objectsOf(type)) visit(node.selectionSet, object, isCertain ? conditions : undefined);
  }

  function visit(set: SelectionSetNode, parent: GraphQLObjectType, outer: Selected['conditions']): void {
    const key = JSON.stringify([parent.name, outer && [...new Set(outer.map(String))].sort()]);
    if (visited.get(set)?.has(key)) return;
    visited.set(set, (visited.get(set) ?? new Set<string>()).add(key));
    for (const node of set.selections) {
      const own = conditionsOf(node);
      // A `@client` field is answered by the client's cache, and never reaches the server.
      if (!own || node.directives?.some(({ name }) => name.value === 'client')) continue;
      const conditions = outer && [...outer, ...own];
      if (node.kind === Kind.FIELD) {
        visitField(node, parent, conditions);
        continue;
      }
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
      const on = fragment?.typeCondition ? schema.getType(fragment.typeCondition.name.value) : parent;
      if (fragment && isCompositeType(on) && objectsOf(on).includes(parent))
        visit(fragment.selectionSet, parent, conditions);
    }
  }

  const root = schema.getRootType(operation.operation);
  if (root) visit(operation.selectionSet, root, []);
  return selected;
}

/** The named operations. An anonymous one is skipped, since its exports would have no name. */
export function operationsOf(definitions: readonly DefinitionNode[], schema: GraphQLSchema): Operation[] {
  const fragments = new Map(
    definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node] as const] : [])),
  );
  const named = new Map(
    definitions.flatMap((node) =>
      node.kind === Kind.OPERATION_DEFINITION && node.name
        ? [[`${node.name.value} ${node.operation}`, node] as const]
        : [],
    ),
  );
  return [...named].map(([words, node]) => ({
    name: words.split(' ').map(capitalised).join(''),
    node,
    selected: selectedBy(node, schema, fragments),
  }));
}
