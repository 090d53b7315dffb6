import { buildASTSchema, GraphQLError, Kind, parse } from 'graphql';
import type { DefinitionNode, DirectiveDefinitionNode, GraphQLSchema, Source } from 'graphql';
import { throwIfAny, type Problem } from '../../../core/problem';
import { availableDirectives, definitionsOf, type TypeDefsOptions } from '../../../graphql/directives/type-defs';
import { mergeDefinitions } from '../../merge-definitions';
import { lintDirectives, type UnknownUse } from './lint';

export interface LoadedSchema {
  readonly schema: GraphQLSchema;
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
  readonly unknownUses?: readonly UnknownUse[];
}

function parseAll(sources: readonly Source[]): DefinitionNode[] {
  const problems: Problem[] = [];
  const definitions = sources.flatMap((source) => {
    try {
      return /^[ \t]*[^\s#]/m.test(source.body) ? parse(source).definitions : [];
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      const at = { file: source.name, ...error.locations?.[0] };
      problems.push({ coordinate: 'schema', source: at, cause: error.message, mend: 'Fix the syntax.' });
      return [];
    }
  });
  throwIfAny(problems);
  return definitions;
}

function directivesIn(definitions: readonly DefinitionNode[]): Map<string, DirectiveDefinitionNode> {
  return new Map(
    definitions.flatMap((node) => (node.kind === Kind.DIRECTIVE_DEFINITION ? [[node.name.value, node]] : [])),
  );
}

/** Builds as much of a schema as its rules need. Throws a `DeclarationError` for syntax errors. */
export function schemaOfSdl(sources: readonly Source[], options: TypeDefsOptions): LoadedSchema {
  const written = parseAll(sources);
  const defined = directivesIn(written);
  const ours = availableDirectives({ ...options, constraintDirective: true });
  const own = definitionsOf(ours.filter(({ name }) => !defined.has(name)));
  const { problems, warnings, foreign, unknownUses } = lintDirectives(
    mergeDefinitions(written).document,
    ours,
    defined,
    options.prefix,
  );
  // Undefined directives are read by their plain names. A prefix is known only from definitions.
  const added = options.prefix
    ? [...own, ...[...foreign].flatMap((name) => parse(`directive @${name} on FIELD`).definitions)]
    : own.filter(({ kind }) => kind !== Kind.DIRECTIVE_DEFINITION);
  const { document, missing } = mergeDefinitions([...added, ...written]);
  if (missing.length > 0)
    warnings.push(`These types are not in the files, so their rules are unknown: ${missing.join(', ')}.`);
  return { schema: buildASTSchema(document, { assumeValid: true }), problems, warnings, unknownUses };
}
