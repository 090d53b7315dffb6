import { DirectiveLocation, GraphQLDirective, Kind, parse, print, type DocumentNode, type NameNode } from 'graphql';
import { createCatalogue } from '../../constraints/catalogue';
import { standsOnObjects, type AnyConstraint, type Definition } from '../../core/definition';
import { takesReference, type OptionSpec, type OptionType } from '../../core/option';
import { DeclarationError } from '../../core/problem';
import { constraintDirectiveDefinition } from '../constraint-directive/definition';

export interface TypeDefsOptions {
  /** Your own constraints, each of which gets a directive. */
  readonly constraints?: readonly AnyConstraint[];
  /** Goes before every directive's name: `check` gives `@checkLength`, and `v_` gives `@v_length`. */
  readonly prefix?: string;
  /** Lets clients send `mutation @dryRun`. Default: false. */
  readonly dryRun?: boolean;
  /** Also defines `@constraint`, for a schema written for graphql-constraint-directive. Default: false. */
  readonly constraintDirective?: boolean;
}

export const VALUE_SCALAR = 'VerdictValue';
const CONSTRAINT_SCALAR = 'VerdictConstraint';

const GRAPHQL_TYPES: Readonly<Partial<Record<OptionType, string>>> = {
  int: 'Int',
  number: 'Float',
  boolean: 'Boolean',
  bound: VALUE_SCALAR,
  value: VALUE_SCALAR,
  constraints: `[${CONSTRAINT_SCALAR}!]`,
  constraintMap: VALUE_SCALAR,
};

const DRY_RUN_DESCRIPTION = 'Authorises and validates the mutation, and runs none of it.';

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
  return prefix === '' || prefix.endsWith('_') ? prefix + name : prefix + name.charAt(0).toUpperCase() + name.slice(1);
}

function described(text: string | undefined): string {
  return text ? `${print({ kind: Kind.STRING, value: text })} ` : '';
}

function describeOption({ description, oneOf, default: fallback }: OptionSpec): string {
  const hasDefault = fallback !== undefined && !(Array.isArray(fallback) && fallback.length === 0);
  const shown = hasDefault
    ? JSON.stringify(fallback, (_key, value: unknown) => (typeof value === 'bigint' ? String(value) : value))
    : '';
  return [description, oneOf && `One of: ${oneOf.join(', ')}.`, shown && `Default: ${shown}.`]
    .filter(Boolean)
    .join(' ');
}

function argumentDefinition([name, spec]: [string, OptionSpec]): string {
  const type = GRAPHQL_TYPES[spec.type] ?? 'String';
  const listed = spec.list ? `[${type}${spec.type === 'value' ? '' : '!'}]` : type;
  // A required option that can be a reference may come through `refs` instead.
  return `${described(describeOption(spec))}${name}: ${listed}${spec.required && !takesReference(spec) ? '!' : ''}`;
}

function constraintDirective(definition: Definition, prefix: string): string {
  const own = Object.entries(definition.options).map(argumentDefinition);
  const onObjects = standsOnObjects(definition) ? ' | INPUT_OBJECT | FIELD_DEFINITION' : '';
  return `${described(definition.description)}directive @${directiveName(prefix, definition.name)}(
    ${own.join('\n')}
    groups: [String!] message: ${VALUE_SCALAR} payload: ${VALUE_SCALAR} refs: ${VALUE_SCALAR}
  ) repeatable on INPUT_FIELD_DEFINITION | ARGUMENT_DEFINITION${onObjects}`;
}

function fixedDefinitions(prefix: string): string {
  return `
    "Any value, in an option of a constraint."
    scalar ${VALUE_SCALAR}
    "A nested constraint, written { name: { options } }."
    scalar ${CONSTRAINT_SCALAR}
    "Chooses what is validated for an operation or for one argument."
    directive @${directiveName(prefix, 'validate')}(
      "Groups that run together. Default: Default." groups: [String!]
      "Groups that run in order, until a step fails. A step may be a list." sequence: [${VALUE_SCALAR}!]
      "A name in \`providers\`, which chooses the groups for each request." provider: String
      "Stops a field's rules at its first violation." bail: Boolean
      "Turns validation off." skip: Boolean
    ) on FIELD_DEFINITION | ARGUMENT_DEFINITION
    "Replaces the Default group with groups that run in order, until a step fails. A step may be a list."
    directive @${directiveName(prefix, 'groupSequence')}(steps: [${VALUE_SCALAR}!]!) on INPUT_OBJECT
    "Replaces the Default group with what a function in \`providers\` chooses for each object."
    directive @${directiveName(prefix, 'groupProvider')}(name: String!) on INPUT_OBJECT`;
}

/** The definitions of the directives: a document, which also reads as SDL where a string is expected. */
export function createConstraintTypeDefs({
  constraints,
  prefix = '',
  dryRun = false,
  constraintDirective: definesConstraint = false,
}: TypeDefsOptions = {}): DocumentNode {
  if (!/^([A-Za-z]\w*)?$/.test(prefix)) {
    throw new DeclarationError([
      {
        coordinate: 'options',
        cause: `"${prefix}" cannot begin a directive's name.`,
        mend: 'Use letters, digits and _.',
      },
    ]);
  }
  const definitions = [...createCatalogue(constraints).values()].filter(({ onlyInside }) => onlyInside === undefined);
  const sdl = [
    fixedDefinitions(prefix),
    dryRun ? `${described(DRY_RUN_DESCRIPTION)}directive @dryRun on MUTATION` : '',
    definesConstraint ? constraintDirectiveDefinition() : '',
    ...definitions.map((definition) => constraintDirective(definition, prefix)),
  ];
  const document = parse(sdl.join('\n'), { noLocation: true });
  const byDirective = new Map(definitions.map((definition) => [directiveName(prefix, definition.name), definition]));
  for (const node of document.definitions) {
    const definition = node.kind === Kind.DIRECTIVE_DEFINITION && byDirective.get(node.name.value);
    if (definition) definitionsByNameNode.set(node.name, definition);
  }
  return Object.defineProperty(document, 'toString', { value: () => `${print(document)}\n` });
}

export const constraintTypeDefs: DocumentNode = /* @__PURE__ */ createConstraintTypeDefs();
