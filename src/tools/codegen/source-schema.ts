import {
  buildASTSchema,
  extendSchema,
  isIntrospectionType,
  isSpecifiedScalarType,
  isTypeDefinitionNode,
  Kind,
  parse,
  Source,
  type GraphQLSchema,
} from 'graphql';
import { DeclarationError, throwIfAny } from '../../core/problem';
import { VALUE_SCALAR } from '../../graphql/directives/scalars';
import { availableDirectives, definitionsOf } from '../../graphql/directives/type-defs';
import type { ValidationOptions } from '../../graphql/options';
import { readSchema, type SchemaReading } from '../../graphql/read/read-schema';
import { attachedTo } from '../../graphql/schema/attached';
import { inputsOf } from '../../graphql/schema/inputs';
import { mergeDefinitions } from '../merge-definitions';

/** What the code generator's loader has read. */
interface LoadedSource {
  readonly location?: string;
  readonly rawSDL?: string;
  readonly schema?: GraphQLSchema;
}

/** Rebuilds the schema from its SDL files, because the loader sorts fields and may merge repeated directives. */
function asWritten(schema: GraphQLSchema, sources: readonly LoadedSource[]): GraphQLSchema {
  if (sources.length === 0 || sources.some((source) => source.schema ?? source.rawSDL === undefined)) return schema;
  const nodes = sources.flatMap(({ rawSDL = '', location }) => parse(new Source(rawSDL, location)).definitions);
  return buildASTSchema(mergeDefinitions(nodes).document, { assumeValid: true });
}

/** Introspection gives the directives' definitions, and none of their uses. */
function hasLostItsRules(schema: GraphQLSchema): boolean {
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
  );
  return (
    schema.getType(VALUE_SCALAR) !== undefined &&
    types.every(({ astNode }) => !astNode) &&
    inputsOf(schema).every(({ holder, members }) =>
      [holder, ...members].every((one) => !one.extensions.directives && !attachedTo(one).declaration),
    )
  );
}

function withoutRules(cause: string): DeclarationError {
  const mend =
    'Point `schema` at the SDL files, or at what printSchemaWithRules from graphql-verdict/codegen prints. For an endpoint, use what `graphql-verdict pull URL` prints.';
  return new DeclarationError([{ coordinate: 'schema', cause, mend }]);
}

/** The schema that the code generator hands over, with its rules. Throws if they are lost or faulty. */
export function readSourceSchema(
  loaded: GraphQLSchema,
  options: ValidationOptions,
  prefix: string | undefined,
): { schema: GraphQLSchema; reading: SchemaReading } {
  const sources = (loaded.extensions.extendedSources ?? []) as LoadedSource[];
  if ([loaded, ...sources.flatMap((source) => source.schema ?? [])].some(hasLostItsRules))
    throw withoutRules('It comes from introspection, which drops directives, so its rules are lost.');
  let schema = asWritten(loaded, sources);
  if (prefix) {
    const available = availableDirectives({ constraints: options.constraints, prefix });
    const definitions = definitionsOf(available.filter(({ name }) => !schema.getDirective(name))).filter(
      (node) => !isTypeDefinitionNode(node) || !schema.getType(node.name.value),
    );
    schema = extendSchema(schema, { kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
  }
  const reading = readSchema(schema, options, { knowsFunctions: false });
  throwIfAny(reading.problems);
  if (reading.model.allTypes.every((type) => type.allRules.length === 0))
    throw withoutRules(
      'It has no rules. Introspection and printSchema drop directives, and prefixed ones need `prefix`.',
    );
  return { schema, reading };
}
