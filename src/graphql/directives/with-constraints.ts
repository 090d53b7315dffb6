import { Kind, parse, Source, visit, type DefinitionNode, type DocumentNode } from 'graphql';
import { isBuiltIn } from '../../constraints/catalogue';
import { SWITCH } from '../../core/option-rows';
import { readOptions, type EntryPoint, type OptionTable } from '../../core/option-table';
import { DeclarationError, throwIfAny, type Problem } from '../../core/problem';
import { changesArguments } from '../../core/rule';
import { isRecord } from '../../core/value-type';
import { rulesFieldDefinitions } from '../publish/rules-field';
import type { KnownDirective } from './specs';
import { adviceForGuess, misspeltDirective } from './suggestions';
import {
  availableDirectives,
  definitionsOf,
  printableDocument,
  TYPE_DEFS_OPTIONS,
  type TypeDefsOptions,
} from './type-defs';
import { directiveUses } from './uses';
import { argumentNames, standsWhereRulesDo, writtenUses, type WrittenUse } from './written-uses';

/** SDL text, a parsed document, or a list of those. */
export type TypeDefs = string | Source | DocumentNode | readonly TypeDefs[];

export interface WithConstraintsOptions extends TypeDefsOptions {
  /** False leaves `@constraint` undefined. Default: it is defined if the schema uses it. */
  readonly constraintDirective?: boolean;
  /** Adds `Query._validationRules`: the whole schema as SDL, with the rules that a form can run. Default: false. */
  readonly publishRules?: boolean;
}

const WITH_CONSTRAINTS_OPTIONS: OptionTable<WithConstraintsOptions> = { ...TYPE_DEFS_OPTIONS, publishRules: SWITCH };

const WITH_CONSTRAINTS: EntryPoint = {
  explainUnknown: (name, { mend }) => ({
    cause: `withConstraints has no option "${name}".`,
    mend: `${mend} The options for validating go to the plugin.`,
  }),
};

function definitionsIn(typeDefs: unknown): readonly DefinitionNode[] {
  if (Array.isArray(typeDefs)) return typeDefs.flatMap(definitionsIn);
  if (typeof typeDefs === 'string') return definitionsIn(new Source(typeDefs));
  // GraphQL refuses to parse a text that is empty, or all comments.
  if (typeDefs instanceof Source) return /^[ \t\ufeff]*[^\s#]/m.test(typeDefs.body) ? parse(typeDefs).definitions : [];
  if (isRecord(typeDefs) && typeDefs.kind === Kind.DOCUMENT) return typeDefs.definitions as DefinitionNode[];
  throw new DeclarationError([
    {
      coordinate: 'typeDefs',
      cause: 'withConstraints takes SDL text, a document, or a list of those.',
      mend: "Read a file with 'utf8', and await a promise. A schema that is built already needs only applyValidation.",
    },
  ]);
}

/** The directives that `@link(import:)` brings in, which federation defines later. */
function linkedNames(definitions: readonly DefinitionNode[]): string[] {
  return definitions
    .filter((node) => node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION)
    .flatMap((astNode) => directiveUses({ astNode, extensions: {} }))
    .flatMap(({ name, args }) => (name === 'link' ? [args.import].flat() : []))
    .map((entry) => String(isRecord(entry) ? (entry.as ?? entry.name) : entry).replace(/^@/, ''));
}

/** The keys of the objects in the directives' arguments, which is how a nested rule names its constraint. */
function nestedNames(uses: readonly WrittenUse[]): Set<string> {
  const names = new Set<string>();
  for (const { node } of uses) visit(node, { ObjectField: ({ name }) => void names.add(name.value) });
  return names;
}

function unknownUseProblems(use: WrittenUse, ours: readonly KnownDirective[], prefix: string | undefined): Problem[] {
  const name = use.node.name.value;
  const misspelt = misspeltDirective(name, argumentNames(use), ours);
  const advice = adviceForGuess(name, ours, prefix) ?? (misspelt && `Did you mean "@${misspelt}"?`);
  if (!advice) return [];
  const mend = `${advice} If it is your own directive, give withConstraints its definition too.`;
  return [{ coordinate: use.coordinate, source: use.source, cause: `There is no directive @${name}.`, mend }];
}

/** Explains `severity` on a directive that changes arguments. GraphQL would say only that the argument is unknown. */
function severityProblems(use: WrittenUse, ours: readonly KnownDirective[]): Problem[] {
  if (!argumentNames(use).includes('severity')) return [];
  const { name, definition, args } = ours.find((one) => one.name === use.node.name.value) ?? {};
  if (!definition || !changesArguments(definition) || args?.some((arg) => arg.name === 'severity')) return [];
  const cause = `@${name} changes what the resolver gets, so it has no severity.`;
  const mend = 'Remove `severity`. To try it without any effect, use the option `reportOnly`.';
  return [{ coordinate: use.coordinate, source: use.source, cause, mend }];
}

/**
 * Returns your type definitions as one document, with the definitions of the directives of graphql-verdict that they
 * use. A directive that they define themselves stays yours. The result also reads as SDL where a string is expected.
 */
export function withConstraints(typeDefs: TypeDefs, given: WithConstraintsOptions = {}): DocumentNode {
  const { publishRules, ...options } = readOptions(WITH_CONSTRAINTS_OPTIONS, given, WITH_CONSTRAINTS);
  const written = definitionsIn(typeDefs);
  const namesOf = (kind: Kind.DIRECTIVE_DEFINITION | Kind.SCALAR_TYPE_DEFINITION): string[] =>
    written.flatMap((node) => (node.kind === kind ? node.name.value : []));
  const defined = namesOf(Kind.DIRECTIVE_DEFINITION);
  const available = availableDirectives({ ...options, constraintDirective: options.constraintDirective ?? true });
  const ours = available.filter(({ name }) => !defined.includes(name));

  const uses = writtenUses({ kind: Kind.DOCUMENT, definitions: written });
  const known = new Set([...defined, ...ours.map(({ name }) => name), ...linkedNames(written)]);
  const unknown = uses.filter((use) => !known.has(use.node.name.value) && standsWhereRulesDo(use));
  throwIfAny([
    ...unknown.flatMap((use) => unknownUseProblems(use, ours, options.prefix)),
    ...uses.flatMap((use) => severityProblems(use, ours)),
  ]);

  // @dryRun counts as used, because it appears only in operations and never in SDL.
  const used = new Set(['dryRun', ...uses.map(({ node }) => node.name.value)]);
  // The plugin finds a user's constraint through its directive, so one that is only nested needs it too.
  const nested = nestedNames(uses);
  const isUsed = ({ name, definition }: KnownDirective): boolean =>
    used.has(name) || (definition !== undefined && !isBuiltIn(definition) && nested.has(definition.name));
  const scalars = namesOf(Kind.SCALAR_TYPE_DEFINITION);
  const added = definitionsOf(ours.filter(isUsed)).filter(
    (node) => node.kind !== Kind.SCALAR_TYPE_DEFINITION || !scalars.includes(node.name.value),
  );
  return printableDocument([...written, ...(publishRules ? rulesFieldDefinitions(written) : []), ...added]);
}
