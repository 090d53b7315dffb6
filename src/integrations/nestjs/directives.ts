import { isTypeDefinitionNode, Kind, parse, print, visit, type DefinitionNode } from 'graphql';
import { listOf } from '../../core/value-type';
import {
  createConstraintTypeDefs,
  withDryRunDirective,
  type TypeDefsOptions,
} from '../../graphql/directives/type-defs';
import type { DriverOptions } from './internals';

function nameOf(node: DefinitionNode): string | undefined {
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return `@${node.name.value}`;
  return isTypeDefinitionNode(node) ? node.name.value : undefined;
}

/** The definitions of our directives that the SDL uses without defining them, and of the scalars that those take. */
function missingDefinitions(sdl: string, options: TypeDefsOptions): string[] {
  const document = parse(sdl);
  const defined = new Set(document.definitions.map(nameOf));
  const used = new Set<string | undefined>(options.dryRun ? ['@dryRun'] : []);
  const ours = createConstraintTypeDefs(options).definitions;
  const missing = (): DefinitionNode[] => ours.filter((node) => used.has(nameOf(node)) && !defined.has(nameOf(node)));
  visit(document, { Directive: ({ name }) => void used.add(`@${name.value}`) });
  for (const node of missing()) visit(node, { NamedType: ({ name }) => void used.add(name.value) });
  return missing().map(print);
}

/** The driver's options, with the definitions of the directives that its schema needs. */
export function withDirectives(options: DriverOptions, ours: TypeDefsOptions): DriverOptions {
  const { autoSchemaFile, buildSchemaOptions: building, typeDefs } = options;
  if (autoSchemaFile) {
    if (!ours.dryRun) return options;
    return {
      ...options,
      buildSchemaOptions: { ...building, directives: withDryRunDirective(building?.directives ?? []) },
    };
  }
  const parts = listOf(typeDefs ?? []).map(String);
  return parts.length === 0
    ? options
    : { ...options, typeDefs: [...parts, ...missingDefinitions(parts.join('\n'), ours)] };
}
