import { VALUE_SCALAR } from './scalars';

export interface ArgumentSpec {
  readonly name: string;
  /** The type as written in SDL, such as `[String!]`. */
  readonly type: string;
  readonly description: string;
}

export interface DirectiveSpec {
  /** The name without a prefix. */
  readonly name: string;
  readonly description: string;
  readonly args: readonly ArgumentSpec[];
  readonly locations: readonly string[];
  readonly isRepeatable?: boolean;
  /** True if `constraintTypeDefs` defines it. Leave unset for new directives, which could clash with a schema's own. */
  readonly isDefault?: boolean;
}

/**
 * The built-in directives that are no constraints. An entry here is all that `withConstraints`, the prefix, the
 * command, printing and `directives.graphql` need. `DirectiveReader` gives it its meaning.
 */
export const PLAIN_DIRECTIVES: readonly DirectiveSpec[] = [
  {
    name: 'validate',
    description: 'Chooses what is validated for an operation or for one argument.',
    args: [
      { name: 'groups', type: '[String!]', description: 'Groups that run together. Default: Default.' },
      {
        name: 'sequence',
        type: `[${VALUE_SCALAR}!]`,
        description: 'Groups that run in order, until a step fails. A step may be a list.',
      },
      {
        name: 'provider',
        type: 'String',
        description: 'A name in `providers`, which chooses the groups for each request.',
      },
      { name: 'bail', type: 'Boolean', description: "Stops a field's rules at its first violation." },
      { name: 'skip', type: 'Boolean', description: 'Turns validation off.' },
    ],
    locations: ['FIELD_DEFINITION', 'ARGUMENT_DEFINITION'],
    isDefault: true,
  },
  {
    name: 'groupSequence',
    description: 'Replaces the Default group with groups that run in order, until a step fails. A step may be a list.',
    args: [{ name: 'steps', type: `[${VALUE_SCALAR}!]!`, description: 'For each step, a group or a list of groups.' }],
    locations: ['INPUT_OBJECT'],
    isDefault: true,
  },
  {
    name: 'groupProvider',
    description: 'Replaces the Default group with what a function in `providers` chooses for each object.',
    args: [{ name: 'name', type: 'String!', description: "The function's name in `providers`." }],
    locations: ['INPUT_OBJECT'],
    isDefault: true,
  },
  {
    name: 'rulesOf',
    description: "Gives each field the rules and transforms of another input type's field of the same name.",
    args: [
      { name: 'type', type: 'String!', description: 'The name of that input type.' },
      {
        name: 'partial',
        type: 'Boolean',
        description: 'Lets each field be left out, whatever those rules say. Default: false.',
      },
    ],
    locations: ['INPUT_OBJECT'],
    isRepeatable: true,
  },
  {
    name: 'stored',
    description:
      'Makes each value an update of a stored record, whose values the rules see for the fields that are not sent.',
    args: [
      { name: 'lookup', type: 'String!', description: 'A name in `lookups`.' },
      {
        name: 'key',
        type: 'String!',
        description: "Where the record's key is: id, parent.id, args.id or context.user.id.",
      },
      {
        name: 'allowUnchanged',
        type: 'Boolean',
        description: 'Lets a rule pass if every value that it reads equals the stored one. Default: false.',
      },
    ],
    locations: ['INPUT_OBJECT', 'FIELD_DEFINITION'],
    isRepeatable: true,
  },
];
