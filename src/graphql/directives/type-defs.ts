import {
  DirectiveLocation,
  GraphQLDirective,
  Kind,
  parse,
  print,
  type DefinitionNode,
  type DocumentNode,
  type NameNode,
} from 'graphql';
import { capitalised } from '../../core/capitalised';
import { createCatalogue } from '../../constraints/catalogue';
import type { AnyConstraint } from '../../core/define';
import type { Definition } from '../../core/definition';
import { accepting, CONSTRAINTS, isText, SWITCH } from '../../core/option-rows';
import { readOptions, warnOfIgnored, type OptionTable } from '../../core/option-table';
import { CONSTRAINT_DIRECTIVE_SPEC } from '../constraint-directive/definition';
import type { DirectiveSpec } from './plain-directives';
import { SCALARS } from './scalars';
import { knownDirectives, type KnownDirective } from './specs';

export interface TypeDefsOptions {
  /** Your own constraints, and built-in ones that `constraintTypeDefs` lacks. Each gets a directive. */
  readonly constraints?: readonly AnyConstraint[];
  /** Goes before every directive's name: `check` gives `@checkLength`, and `v_` gives `@v_length`. */
  readonly prefix?: string;
  /** Lets clients send `mutation @dryRun`. Default: false. */
  readonly dryRun?: boolean;
  /** Also defines `@constraint`, for a schema written for graphql-constraint-directive. Default: false. */
  readonly constraintDirective?: boolean;
}

export const TYPE_DEFS_OPTIONS: OptionTable<TypeDefsOptions> = {
  constraints: CONSTRAINTS,
  prefix: accepting(
    (prefix) => isText(prefix) && /^([A-Za-z]\w*)?$/.test(prefix),
    'Use letters, digits and _.',
    (label, prefix) => (isText(prefix) ? `"${prefix}" cannot begin a directive's name.` : `${label} is no text.`),
  ),
  dryRun: SWITCH,
  constraintDirective: SWITCH,
};

// The notes below mark directives in their descriptions, since SDL has no other place. Saved schemas hold the notes, so
// they must never change.
/** Tells a built-in directive that is defined on request from a schema's own of that name. */
export const BUILT_IN_NOTE = 'Built into graphql-verdict.';
/** Marks a transform's directive, which lacks the common arguments that identify a rule's. */
export const TRANSFORM_NOTE = 'A transform of graphql-verdict.';
const prefixNote = (prefix: string): string => `Has the prefix \`${prefix}\` of graphql-verdict.`;

export function notedPrefix(description: string): string | undefined {
  return /Has the prefix `(\w+)` of graphql-verdict\./.exec(description)?.[1];
}

const DRY_RUN_DESCRIPTION = 'Authorises and validates the mutation, and runs none of it.';
const DRY_RUN: DirectiveSpec = { name: 'dryRun', description: DRY_RUN_DESCRIPTION, args: [], locations: ['MUTATION'] };

/** A missing description counts as a match, because some tools strip descriptions. */
export function looksLikeOurDryRun({ args, description }: GraphQLDirective): boolean {
  return args.length === 0 && (!description || description === DRY_RUN_DESCRIPTION);
}

/** The directives of a code-first schema, with `@dryRun`. */
export function withDryRunDirective(directives: readonly GraphQLDirective[]): GraphQLDirective[] {
  const dryRun = { name: 'dryRun', description: DRY_RUN_DESCRIPTION, locations: [DirectiveLocation.MUTATION] };
  return directives.some(({ name }) => name === 'dryRun')
    ? [...directives]
    : [...directives, new GraphQLDirective(dryRun)];
}

/** Schema builders keep a directive's name node, so it can lead back to a user's own constraint. */
export const definitionsByNameNode = new WeakMap<NameNode, Definition>();

export function directiveName(prefix: string, name: string): string {
  return prefix === '' || prefix.endsWith('_') ? prefix + name : prefix + capitalised(name);
}

function described(text: string): string {
  return text ? `${print({ kind: Kind.STRING, value: text })} ` : '';
}

function printDirective({ name, description, args, locations, isRepeatable }: DirectiveSpec): string {
  const list = args.map((arg) => `${described(arg.description)}${arg.name}: ${arg.type}`).join(' ');
  const repeatable = isRepeatable ? 'repeatable' : '';
  return `${described(description)}directive @${name}${list && `(${list})`} ${repeatable} on ${locations.join(' | ')}`;
}

/** The directives that the options allow for, under the names that a schema writes. */
export function availableDirectives(options: TypeDefsOptions): KnownDirective[] {
  const { constraints, prefix = '', dryRun, constraintDirective } = readOptions(TYPE_DEFS_OPTIONS, options);
  const known = knownDirectives(createCatalogue(constraints)).map((one) => ({
    ...one,
    name: directiveName(prefix, one.name),
    description: [
      one.description,
      !one.isDefault && BUILT_IN_NOTE,
      one.definition?.transform && TRANSFORM_NOTE,
      prefix && prefixNote(prefix),
    ]
      .filter(Boolean)
      .join(' '),
    isDefault: one.isDefault === true || constraints?.some(({ definition }) => definition === one.definition),
  }));
  const optional = [...(dryRun ? [DRY_RUN] : []), ...(constraintDirective ? [CONSTRAINT_DIRECTIVE_SPEC] : [])];
  return [
    ...known.filter(({ definition }) => !definition),
    ...optional.map((one) => ({ ...one, isDefault: true })),
    ...known.filter(({ definition }) => definition),
  ];
}

/** The definitions of these directives, after those of the scalars that they use. */
export function definitionsOf(directives: readonly KnownDirective[]): readonly DefinitionNode[] {
  if (directives.length === 0) return [];
  const scalars = Object.entries(SCALARS)
    .filter(([name]) => directives.some(({ args }) => args.some(({ type }) => type.includes(name))))
    .map(([name, description]) => `${described(description)}scalar ${name}`);
  const { definitions } = parse([...scalars, ...directives.map(printDirective)].join('\n'), { noLocation: true });
  directives.forEach(({ definition }, index) => {
    const node = definitions[scalars.length + index];
    if (definition && node?.kind === Kind.DIRECTIVE_DEFINITION) definitionsByNameNode.set(node.name, definition);
  });
  return definitions;
}

/** A document that also reads as SDL where a string is expected. */
export function printableDocument(definitions: readonly DefinitionNode[]): DocumentNode {
  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions };
  return Object.defineProperty(document, 'toString', { value: () => `${print(document)}\n` });
}

/** The definitions of the directives: a document, which also reads as SDL where a string is expected. */
export function createConstraintTypeDefs(options: TypeDefsOptions = {}): DocumentNode {
  const checked = readOptions(TYPE_DEFS_OPTIONS, options, { onUnknown: warnOfIgnored('createConstraintTypeDefs') });
  return printableDocument(definitionsOf(availableDirectives(checked).filter(({ isDefault }) => isDefault)));
}

/** Builds the definitions on first read, since they would take a quarter of the package's import time. */
function lazyTypeDefs(): DocumentNode {
  let definitions: DocumentNode['definitions'] | undefined;
  return Object.defineProperty(printableDocument([]), 'definitions', {
    get: () => (definitions ??= createConstraintTypeDefs().definitions),
    set: (changed: DocumentNode['definitions']) => void (definitions = changed),
  });
}

export const constraintTypeDefs: DocumentNode = /* @__PURE__ */ lazyTypeDefs();
