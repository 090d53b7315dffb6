import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  OperationTypeNode,
  parse,
  type DefinitionNode,
} from 'graphql';

export const RULES_FIELD = '_validationRules';

/** This text also tells the added field from a schema's own of that name, so it must never change. */
export const RULES_FIELD_DESCRIPTION =
  'The schema as SDL, with the rules that a form can run. See graphql-verdict pull.';

/** The definitions that add `_validationRules` to the query type, whatever that type is named. */
export function rulesFieldDefinitions(written: readonly DefinitionNode[]): readonly DefinitionNode[] {
  const query = written
    .flatMap((node) => ('operationTypes' in node ? (node.operationTypes ?? []) : []))
    .find(({ operation }) => operation === OperationTypeNode.QUERY);
  const name = query?.type.name.value ?? 'Query';
  const parts = written.filter(
    (node) => (isTypeDefinitionNode(node) || isTypeExtensionNode(node)) && node.name.value === name,
  );
  const isThere = parts.some(
    (node) =>
      (node.kind === Kind.OBJECT_TYPE_DEFINITION || node.kind === Kind.OBJECT_TYPE_EXTENSION) &&
      node.fields?.some(
        (field) => field.name.value === RULES_FIELD && field.description?.value === RULES_FIELD_DESCRIPTION,
      ),
  );
  if (isThere) return [];
  const keyword = parts.length > 0 ? 'extend type' : 'type';
  return parse(`${keyword} ${name} { "${RULES_FIELD_DESCRIPTION}" ${RULES_FIELD}: String! }`, { noLocation: true })
    .definitions;
}
