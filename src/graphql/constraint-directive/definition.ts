import type { DirectiveSpec } from '../directives/plain-directives';

export const CONSTRAINT_DIRECTIVE = 'constraint';

/** The kind of value that an option checks. graphql-constraint-directive ignores the option on any other kind. */
export type Subject = 'text' | 'number' | 'list';

interface DirectiveOption {
  readonly type: 'Int' | 'Float' | 'String';
  readonly subject?: Subject;
  readonly description: string;
}

export const DIRECTIVE_OPTIONS: Readonly<Record<string, DirectiveOption>> = {
  minLength: { type: 'Int', subject: 'text', description: 'The least number of characters.' },
  maxLength: { type: 'Int', subject: 'text', description: 'The greatest number of characters.' },
  startsWith: { type: 'String', subject: 'text', description: 'Text that the value must start with.' },
  endsWith: { type: 'String', subject: 'text', description: 'Text that the value must end with.' },
  contains: { type: 'String', subject: 'text', description: 'Text that the value must contain.' },
  notContains: { type: 'String', subject: 'text', description: 'Text that the value must not contain.' },
  pattern: { type: 'String', subject: 'text', description: 'A regular expression that the value must match.' },
  format: {
    type: 'String',
    subject: 'text',
    description: 'One of byte, date, date-time, email, ipv4, ipv6, uri and uuid, or a name in `formats`.',
  },
  min: { type: 'Float', subject: 'number', description: 'The least number.' },
  max: { type: 'Float', subject: 'number', description: 'The greatest number.' },
  exclusiveMin: { type: 'Float', subject: 'number', description: 'A number that the value must be greater than.' },
  exclusiveMax: { type: 'Float', subject: 'number', description: 'A number that the value must be less than.' },
  multipleOf: { type: 'Float', subject: 'number', description: 'A number that must divide the value.' },
  minItems: { type: 'Int', subject: 'list', description: 'The least number of elements.' },
  maxItems: { type: 'Int', subject: 'list', description: 'The greatest number of elements.' },
  errorMessage: { type: 'String', description: 'Your own message.' },
  uniqueTypeName: { type: 'String', description: 'Has no effect, because no scalar is made.' },
};

export const CONSTRAINT_DIRECTIVE_SPEC: DirectiveSpec = {
  name: CONSTRAINT_DIRECTIVE,
  description: 'Rules as graphql-constraint-directive writes them.',
  args: Object.entries(DIRECTIVE_OPTIONS).map(([name, { type, description }]) => ({ name, type, description })),
  locations: ['INPUT_FIELD_DEFINITION', 'ARGUMENT_DEFINITION', 'FIELD_DEFINITION'],
};
