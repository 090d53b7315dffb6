export const CONSTRAINT_DIRECTIVE = 'constraint';

/** What an option judges. The package passes over an option on a value of another kind. */
export type Subject = 'text' | 'number' | 'list';

interface DirectiveOption {
  readonly type: 'Int' | 'Float' | 'String';
  readonly subject?: Subject;
}

export const DIRECTIVE_OPTIONS: Readonly<Record<string, DirectiveOption>> = {
  minLength: { type: 'Int', subject: 'text' },
  maxLength: { type: 'Int', subject: 'text' },
  startsWith: { type: 'String', subject: 'text' },
  endsWith: { type: 'String', subject: 'text' },
  contains: { type: 'String', subject: 'text' },
  notContains: { type: 'String', subject: 'text' },
  pattern: { type: 'String', subject: 'text' },
  format: { type: 'String', subject: 'text' },
  min: { type: 'Float', subject: 'number' },
  max: { type: 'Float', subject: 'number' },
  exclusiveMin: { type: 'Float', subject: 'number' },
  exclusiveMax: { type: 'Float', subject: 'number' },
  multipleOf: { type: 'Float', subject: 'number' },
  minItems: { type: 'Int', subject: 'list' },
  maxItems: { type: 'Int', subject: 'list' },
  errorMessage: { type: 'String' },
  uniqueTypeName: { type: 'String' },
};

export function constraintDirectiveDefinition(): string {
  const options = Object.entries(DIRECTIVE_OPTIONS).map(([name, { type }]) => `${name}: ${type}`);
  return `"Rules as graphql-constraint-directive writes them."
    directive @${CONSTRAINT_DIRECTIVE}(${options.join(' ')})
    on INPUT_FIELD_DEFINITION | ARGUMENT_DEFINITION | FIELD_DEFINITION`;
}
