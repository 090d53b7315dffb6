import { isDefinedOnRequest, type Catalogue } from '../../constraints/catalogue';
import type { Definition } from '../../core/definition';
import { takesReference, type OptionSpec, type OptionType } from '../../core/option';
import { commonOptionsOf, standsOnObjects } from '../../core/rule';
import { PLAIN_DIRECTIVES, type ArgumentSpec, type DirectiveSpec } from './plain-directives';
import { CONSTRAINT_SCALAR, VALUE_SCALAR } from './scalars';

const GRAPHQL_TYPES: Readonly<Partial<Record<OptionType, string>>> = {
  int: 'Int',
  number: 'Float',
  boolean: 'Boolean',
  bound: VALUE_SCALAR,
  value: VALUE_SCALAR,
  constraints: `[${CONSTRAINT_SCALAR}!]`,
  constraintMap: VALUE_SCALAR,
};

/**
 * The arguments that rules share. Only `directives.graphql` gets their descriptions, which would add eight lines to
 * each directive in a schema.
 */
export const COMMON_ARGUMENTS: readonly ArgumentSpec[] = [
  { name: 'groups', type: '[String!]', description: 'The groups that it runs in. Default: Default.' },
  { name: 'message', type: VALUE_SCALAR, description: 'Your own message: one text, or a text for each code.' },
  { name: 'code', type: 'String', description: 'Your own code for its violations.' },
  { name: 'payload', type: VALUE_SCALAR, description: 'Data of your own.' },
  { name: 'refs', type: VALUE_SCALAR, description: 'Takes options from sibling fields: { option: "field" }.' },
  { name: 'severity', type: 'String', description: 'error, warning or report. Only an error refuses. Default: error.' },
  {
    name: 'description',
    type: 'String',
    description: 'Your own words for the rule, in introspection and JSON Schema.',
  },
];

/** An option in words, with its choices and its default. */
export function describeOption({ description, oneOf, default: fallback }: OptionSpec): string {
  const hasDefault = fallback !== undefined && !(Array.isArray(fallback) && fallback.length === 0);
  const shown = hasDefault
    ? JSON.stringify(fallback, (_key, value: unknown) => (typeof value === 'bigint' ? String(value) : value))
    : '';
  return [description, oneOf && `One of: ${oneOf.join(', ')}.`, shown && `Default: ${shown}.`]
    .filter(Boolean)
    .join(' ');
}

function argumentOf([name, spec]: [string, OptionSpec]): ArgumentSpec {
  const one = GRAPHQL_TYPES[spec.type] ?? 'String';
  const type = spec.list ? `[${one}${spec.type === 'value' ? '' : '!'}]` : one;
  // A required option that can be a reference may come through `refs` instead.
  return { name, type: spec.required && !takesReference(spec) ? `${type}!` : type, description: describeOption(spec) };
}

export interface KnownDirective extends DirectiveSpec {
  /** Absent for a directive that is no constraint. */
  readonly definition?: Definition;
}

function directiveOf(definition: Definition): KnownDirective {
  const onObjects = standsOnObjects(definition) ? ['INPUT_OBJECT', 'FIELD_DEFINITION'] : [];
  return {
    name: definition.name,
    description: definition.description,
    args: [
      ...Object.entries(definition.options)
        .filter(([, spec]) => !spec.onlyInCode)
        .map(argumentOf),
      ...COMMON_ARGUMENTS.filter(({ name }) => commonOptionsOf(definition).includes(name)).map((arg) => ({
        ...arg,
        description: '',
      })),
    ],
    locations: ['INPUT_FIELD_DEFINITION', 'ARGUMENT_DEFINITION', ...onObjects],
    isRepeatable: true,
    isDefault: !isDefinedOnRequest(definition),
    definition,
  };
}

const directivesByDefinition = new WeakMap<Definition, KnownDirective>();

/** Cached, because each reading of a schema asks for the directives of the whole catalogue. */
function cachedDirectiveOf(definition: Definition): KnownDirective {
  const directive = directivesByDefinition.get(definition) ?? directiveOf(definition);
  directivesByDefinition.set(definition, directive);
  return directive;
}

/** Every directive that we can define. A user's constraint replaces a built-in directive of its name. */
export function knownDirectives(catalogue: Catalogue): KnownDirective[] {
  return [
    ...PLAIN_DIRECTIVES.filter(({ name }) => !catalogue.has(name)),
    ...[...catalogue.values()].filter(({ onlyInside }) => onlyInside === undefined).map(cachedDirectiveOf),
  ];
}
