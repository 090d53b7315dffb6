import { Kind, print, type DefinitionNode, type GraphQLSchema } from 'graphql';
import { VALUE_SCALAR } from '../directives/scalars';
import { availableDirectives, definitionsOf } from '../directives/type-defs';
import { Annotator } from '../print/annotator';
import { specifiedDirectivesOn } from '../print/applied-directives';
import { directiveNode } from '../print/literal';
import { schemaDefinitions } from '../print/schema-definitions';
import { serverOnlyTransform } from '../print/server-only';
import type { SchemaReading } from '../read/read-schema';
import { printOptions, PUBLISHED_RULES } from './published-options';

const OPERATION_LOCATION = /^(QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_\w+|INLINE_FRAGMENT|VARIABLE_DEFINITION)$/;
const PREFIX_AT_A_CLASH = 'verdict';

/** The types as introspection shows them, and the directives that an operation may use. */
function publicDefinitions(schema: GraphQLSchema): readonly DefinitionNode[] {
  return schemaDefinitions(schema, specifiedDirectivesOn).filter(
    (node) =>
      node.kind !== Kind.DIRECTIVE_DEFINITION || node.locations.some(({ value }) => OPERATION_LOCATION.test(value)),
  );
}

/**
 * The schema with the rules that a form can run. Each other rule becomes the marker `serverOnly`, which says nothing
 * of it, and keeps a form from refusing what such a rule would let pass as an alternative.
 */
export function printPublishedSdl(schema: GraphQLSchema, reading: SchemaReading): string {
  const types = publicDefinitions(schema);
  const taken = types.flatMap((node) => (node.kind === Kind.DIRECTIVE_DEFINITION ? node.name.value : []));
  const prefix = availableDirectives({}).some(({ name }) => taken.includes(name)) ? PREFIX_AT_A_CLASH : '';
  const annotator = new Annotator(reading, { prefix, isOurs: (): boolean => false, audience: 'clients' });
  const annotated = types.map((node) => annotator.definition(node));

  const used = availableDirectives({ prefix, constraints: [serverOnlyTransform] }).filter(({ name }) =>
    annotator.written.has(name),
  );
  const mark = directiveNode(PUBLISHED_RULES.name, { options: printOptions(reading.options) });
  const ours = definitionsOf([...used, PUBLISHED_RULES]).map((node) =>
    node.kind === Kind.SCALAR_TYPE_DEFINITION && node.name.value === VALUE_SCALAR
      ? { ...node, directives: [mark] }
      : node,
  );
  return `${print({ kind: Kind.DOCUMENT, definitions: [...annotated, ...ours] })}\n`;
}
