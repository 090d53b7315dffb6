// graphql's `printSchema` drops applied directives. The printer of @graphql-tools/utils misreads a list in
// `extensions.directives`, and loses or changes default values on graphql 17.
import {
  isEnumType,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
  isScalarType,
  isSpecifiedDirective,
  isSpecifiedScalarType,
  isUnionType,
  Kind,
  OperationTypeNode,
  parseType,
  parseValue,
  print,
  type ConstDirectiveNode,
  type DefinitionNode,
  type GraphQLDirective,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  type InputValueDefinitionNode,
  type NamedTypeNode,
  type NameNode,
  type StringValueNode,
  type TypeNode,
} from 'graphql';
import { coordinateOf } from '../../core/model';
import { SCALARS } from '../directives/scalars';
import { attachedTo, type Holder } from '../schema/attached';
import type { Member } from '../schema/inputs';
import type { SchemaElement } from './applied-directives';
import { nameNode } from './literal';
import { defaultLiteralOf } from './typed-literal';

type DirectivesOn = (element: SchemaElement, schema: GraphQLSchema) => ConstDirectiveNode[];

interface Head {
  readonly name: NameNode;
  readonly description: StringValueNode | undefined;
  readonly directives: ConstDirectiveNode[];
}

/** The description without the rules that validation appended, since those are printed as directives. */
function descriptionOf(element: SchemaElement): StringValueNode | undefined {
  const value = element.description?.replace(attachedTo(element as Holder).described ?? '', '');
  if (!value) return undefined;
  const block: StringValueNode = { kind: Kind.STRING, value, block: true };
  // A block string loses indentation, blank lines at its ends, and carriage returns.
  return { ...block, block: (parseValue(print(block)) as StringValueNode).value === value };
}

const typeNode = (type: GraphQLType): TypeNode => parseType(String(type), { noLocation: true });
const namedTypeNode = ({ name }: GraphQLNamedType): NamedTypeNode => ({ kind: Kind.NAMED_TYPE, name: nameNode(name) });

/** The definitions that build this schema again, without the scalars of our directives. */
export function schemaDefinitions(schema: GraphQLSchema, directivesOn: DirectivesOn): DefinitionNode[] {
  const head = (element: SchemaElement & { name: string }): Head => ({
    name: nameNode(element.name),
    description: descriptionOf(element),
    directives: directivesOn(element, schema),
  });

  const inputValues = (members: readonly Member[], owner: string): InputValueDefinitionNode[] =>
    members.map((member) => ({
      kind: Kind.INPUT_VALUE_DEFINITION,
      ...head(member),
      type: typeNode(member.type),
      defaultValue: defaultLiteralOf(member, coordinateOf(owner, member.name)),
    }));

  function ofType(type: GraphQLNamedType): DefinitionNode {
    if (isScalarType(type)) return { kind: Kind.SCALAR_TYPE_DEFINITION, ...head(type) };
    if (isUnionType(type))
      return { kind: Kind.UNION_TYPE_DEFINITION, ...head(type), types: type.getTypes().map(namedTypeNode) };
    if (isEnumType(type)) {
      const values = type.getValues().map((value) => ({ kind: Kind.ENUM_VALUE_DEFINITION as const, ...head(value) }));
      return { kind: Kind.ENUM_TYPE_DEFINITION, ...head(type), values };
    }
    if (isInputObjectType(type)) {
      const fields = inputValues(Object.values(type.getFields()), type.name);
      return { kind: Kind.INPUT_OBJECT_TYPE_DEFINITION, ...head(type), fields };
    }
    return {
      kind: isObjectType(type) ? Kind.OBJECT_TYPE_DEFINITION : Kind.INTERFACE_TYPE_DEFINITION,
      ...head(type),
      interfaces: type.getInterfaces().map(namedTypeNode),
      fields: Object.values(type.getFields()).map((field) => ({
        kind: Kind.FIELD_DEFINITION,
        ...head(field),
        arguments: inputValues(field.args, `${type.name}.${field.name}`),
        type: typeNode(field.type),
      })),
    };
  }

  const ofDirective = (directive: GraphQLDirective): DefinitionNode => ({
    kind: Kind.DIRECTIVE_DEFINITION,
    name: nameNode(directive.name),
    description: descriptionOf(directive),
    arguments: inputValues(directive.args, `@${directive.name}`),
    repeatable: directive.isRepeatable,
    locations: directive.locations.map(nameNode),
  });

  function ofSchema(): DefinitionNode[] {
    const operationTypes = Object.values(OperationTypeNode).flatMap((operation) => {
      const type = schema.getRootType(operation);
      return type ? { kind: Kind.OPERATION_TYPE_DEFINITION as const, operation, type: namedTypeNode(type) } : [];
    });
    const directives = directivesOn(schema, schema);
    if (operationTypes.length === 0) return directives.length > 0 ? [{ kind: Kind.SCHEMA_EXTENSION, directives }] : [];
    return [{ kind: Kind.SCHEMA_DEFINITION, description: descriptionOf(schema), directives, operationTypes }];
  }

  const isOurScalar = (type: GraphQLNamedType): boolean => isScalarType(type) && Object.hasOwn(SCALARS, type.name);
  return [
    ...ofSchema(),
    ...schema
      .getDirectives()
      .filter((directive) => !isSpecifiedDirective(directive))
      .map(ofDirective),
    ...Object.values(schema.getTypeMap())
      .filter((type) => !isSpecifiedScalarType(type) && !isIntrospectionType(type) && !isOurScalar(type))
      .map(ofType),
  ];
}
